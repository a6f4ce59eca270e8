import Link from 'next/link';
import { menu, styles } from '../../support/content.js';

export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <style>{styles}</style>
        <script dangerouslySetInnerHTML={{ __html: process.env.NEXT_PUBLIC_LISTENER }} />
        <script src={process.env.NEXT_PUBLIC_SCRIPT_URL} async />
      </head>
      <body>
        <nav id="menu">
          {menu.map(({ label, to }) => (
            <Link key={to} href={to}>
              {label}
            </Link>
          ))}
        </nav>
        {children}
        <footer />
      </body>
    </html>
  );
}
