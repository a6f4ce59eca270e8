import Link from 'next/link';
import { ViewTransition } from 'react';
import { pages, textOf } from '../../../support/content.js';

export const generateStaticParams = () => Object.keys(pages).flatMap((name) => (name === 'slow' ? [] : { name }));
export const dynamicParams = false;

export default async function Page({ params }) {
  const { name } = await params;
  const page = (
    <article id="page">
      <h1>{name}</h1>
      <div dangerouslySetInnerHTML={{ __html: textOf(name) }} />
      {pages[name].next && <Link href={`/${pages[name].next}`}>Read on</Link>}
    </article>
  );
  return name === 'gallery' ? <ViewTransition>{page}</ViewTransition> : page;
}
