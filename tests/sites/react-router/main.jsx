import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Link, Outlet, ScrollRestoration } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { menu, pages, textOf } from '../support/content.js';

const Layout = () => (
  <>
    <nav id="menu">
      {menu.map(({ label, to }) => (
        <Link key={to} to={to}>
          {label}
        </Link>
      ))}
    </nav>
    <Outlet />
    <footer />
    <ScrollRestoration />
  </>
);

const Page = ({ name }) => (
  <article id="page">
    <h1>{name}</h1>
    <div dangerouslySetInnerHTML={{ __html: textOf(name) }} />
    {pages[name].next && (
      <Link to={`/${pages[name].next}`} viewTransition={name === 'gallery'}>
        Read on
      </Link>
    )}
  </article>
);

const children = Object.keys(pages).map((name) =>
  name === 'slow' ? { path: name, lazy: () => import('./slow.jsx') } : { path: name, element: <Page name={name} /> },
);
const router = createBrowserRouter([{ Component: Layout, children }]);
createRoot(document.querySelector('#app')).render(<RouterProvider router={router} />);
