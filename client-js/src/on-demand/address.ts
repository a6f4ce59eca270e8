// Served as viewport-hub/address.js, for a tag with `data-hash` or `data-query`.
import type { ConnectOptions } from '../types.js';

/** The page's path, with those parts of the query and the fragment that the site has asked for. */
export function readPath({ hash, query = [] }: ConnectOptions): string {
  // From a tag these are text, and a bare attribute is empty.
  const [route, routeQuery] = /^(true)?$/i.test(`${hash}`) ? splitFragment(location.hash) : [];
  const parameters = new URLSearchParams(`${location.search}&${routeQuery ?? ''}`);
  const kept = `${query}`.split(/[\s,]+/).flatMap((name) => {
    const value = parameters.get(name);
    return value ? `${encodeURIComponent(name)}=${encodeURIComponent(value)}` : [];
  });
  return location.pathname + (kept.length ? `?${kept.join('&')}` : '') + (route ?? '');
}

/** A route ends at its own query or anchor. */
function splitFragment(fragment: string): [route?: string, query?: string] {
  const [, route = '', query = ''] = fragment.match(/^(#[^?#]*)\??([^#]*)/) ?? [];
  // A router's empty route is the page itself. A fragment of name=value, such as a sign-in's token, is no route.
  const isRoute = !/^#!?\/?$|^#!?\/?[^/]*=/.test(route);
  return [isRoute ? route : '', query];
}
