import { linkTo } from '../navigation/route.js';

/** Narrows the page to a path. A page can call its path anything, and only a real one can be a filter. */
export const PathLink = ({ path }: { path: string }) =>
  path.startsWith('/') ? <a href={linkTo({ path })}>{path}</a> : <span>{path}</span>;
