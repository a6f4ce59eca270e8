import { headers } from 'next/headers';
import Link from 'next/link';
import { ViewportProvider } from 'viewport-hub/react';
import { createViewportServer } from 'viewport-hub/server';

const hub = createViewportServer({ url: process.env.HUB_URL, key: process.env.HUB_KEY });

export const metadata = { title: 'Orders', icons: 'data:,' };

export default async function Layout({ children }) {
  const viewport = await hub.getViewport(await headers());
  return (
    // The script writes data-viewport on this element, perhaps before React has started.
    <html lang="en" suppressHydrationWarning>
      <body>
        <script src="/viewport/viewport-hub.js" data-cookie="true" async />
        <nav>
          <Link href="/">Orders</Link> · <Link href="/about">About</Link> · <a href="/viewport/dashboard/">Dashboard</a>
        </nav>
        <ViewportProvider firstRender={viewport}>{children}</ViewportProvider>
      </body>
    </html>
  );
}
