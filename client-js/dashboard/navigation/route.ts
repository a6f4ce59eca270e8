import { useEffect, useState } from 'preact/hooks';
import type { Filter } from '../types.js';

/** What the dashboard shows. It is all in the address, so that a link or a reload gives the same. */
export type Route = { page: string; site: string; days: string; from: string; to: string; path: string };

const DAY_MS = 86_400_000;
const start: Route = { page: 'overview', site: 'default', days: '30', from: '', to: '', path: '' };

const current = (): Route => ({ ...start, ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))) });

export function linkTo(change: Partial<Route>): string {
  const unusual = Object.entries({ ...current(), ...change }).filter(
    ([name, value]) => value !== start[name as keyof Route],
  );
  return `#${new URLSearchParams(unusual.length ? unusual : { page: start.page })}`;
}

export const go = (change: Partial<Route>): void => location.assign(linkTo(change));

export function useRoute(): Route {
  const [route, setRoute] = useState(current);
  useEffect(() => {
    const follow = () => setRoute(current());
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return route;
}

export function filterOf({ site, days, from, to, path }: Route): Filter {
  const daysAgo = (count: number) => new Date(Date.now() - count * DAY_MS).toISOString().slice(0, 10);
  return /^\d{1,4}$/.test(days) ? { site, from: daysAgo(+days - 1), to: daysAgo(0), path } : { site, from, to, path };
}
