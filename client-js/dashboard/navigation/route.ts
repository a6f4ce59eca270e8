import { useEffect, useState } from 'preact/hooks';
import type { Filter } from '../types.js';

/** What the dashboard shows. It is all in the address, so that a link or a reload gives the same. */
export type Route = Filter & { page: string; days: string; group: string; query: string };

const DAY_MS = 86_400_000;
const start: Route = {
  page: 'overview',
  site: 'default',
  days: '30',
  from: '',
  to: '',
  path: '',
  segment: '',
  group: '',
  query: '',
};

function current(): Route {
  const route = { ...start, ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))) };
  const hasDates = route.from || route.to || !/^[1-9]\d{0,3}$/.test(route.days);
  return hasDates ? { ...route, days: 'custom' } : route;
}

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

export const today = (): string => new Date().toISOString().slice(0, 10);

export const daysBefore = (day: string, count: number): string =>
  new Date(Date.parse(day) - count * DAY_MS).toISOString().slice(0, 10);

export function filterOf({ site, days, from, to, path, segment }: Route): Filter {
  const period = days === 'custom' ? { from, to } : { from: daysBefore(today(), +days - 1), to: today() };
  return { site, ...period, path, segment };
}
