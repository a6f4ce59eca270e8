import { Suspense } from 'react';
import { Await, useLoaderData } from 'react-router';

export const loader = () => ({ text: fetch('/slow-data').then((response) => response.text()) });

export const Component = () => (
  <article id="page">
    <h1>slow</h1>
    <Suspense fallback="Loading…">
      <Await resolve={useLoaderData().text}>{(text) => <div dangerouslySetInnerHTML={{ __html: text }} />}</Await>
    </Suspense>
  </article>
);
