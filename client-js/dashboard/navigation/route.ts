import { useEffect, useState } from 'preact/hooks';
import type { Filter, Site } from '../types.js';
import { daysBefore, todayOf } from './days.js';

/** What the dashboard shows. It is all in the address, so that a link or a reload gives the same. */
export type Route = Filter & Record<'page' | 'days' | 'compare' | 'group' | 'suggest' | 'query' | 'link', string>;

const start: Route = {
  page: 'overview',
  site: 'default',
  days: '30',
  from: '',
  to: '',
  path: '',
  segment: '',
  compare: '',
  group: '',
  suggest: '',
  query: '',
  link: '',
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

export function filterOf({ days, from, to, path, segment }: Route, site: Site): Filter {
  const today = todayOf(site);
  const period = days === 'custom' ? { from, to } : { from: daysBefore(today, +days - 1), to: today };
  return { site: site.id, ...period, path, segment };
}
