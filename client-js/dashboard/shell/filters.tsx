import { useRef } from 'preact/hooks';
import { loadBoundaries } from '../api.js';
import { useLoad } from '../hooks.js';
import { filterOf, go, linkTo, type Route } from '../navigation/route.js';
import { Choice, queryOf, SyncedField } from '../parts/form.js';
import type { Site } from '../types.js';
import { segmentNamed, segmentsOf } from './segments.js';

const periods: [string, string][] = [
  ['1', 'Today'],
  ['7', 'Last 7 days'],
  ['30', 'Last 30 days'],
  ['90', 'Last 90 days'],
  ['365', 'Last 365 days'],
  ['custom', 'Other dates'],
];

const comparisons: [string, string][] = [
  ['', 'Nothing'],
  ['previous', 'Previous period'],
];

const HOST = /^(https?:\/\/[^/?#]*\/?|[\w.-]+(\.[a-z]{2,}|:\d+)\/)/i;

/** People paste whole addresses, and leave out the first slash. Few sites record a query, or a fragment that is no route. */
function pathOf(text: string): string {
  const path = HOST.test(text) ? text.replace(HOST, '/').replace(/\?[^#]*|#(?!!?\/).*/g, '') : text;
  return /^[^/(]/.test(path) ? `/${path}` : path;
}

/** A date that is being typed passes through other dates, which Back must not visit, and through years such as 0020. */
function DateField({ label, end, value }: { label: string; end: 'from' | 'to'; value: string }) {
  const typedLink = useRef('');
  const change = (day: string) => {
    if (day < '1000') return;
    const link = linkTo({ [end]: day });
    if (location.hash === typedLink.current) location.replace(link);
    else location.assign(link);
    typedLink.current = link;
  };
  const finish = () => {
    typedLink.current = '';
  };
  return <SyncedField label={label} type="date" value={value} onChange={change} onBlur={finish} />;
}

/** The list fills in the field, so that each of its entries is also an example to go on from. */
function SegmentFields({ site, segment }: { site: Site; segment: string }) {
  const set = useLoad(() => loadBoundaries(site.id), [site.id, site.revision]);
  const segments = segmentsOf(set.data?.boundaries ?? []);
  const isTyped = segment && !segments.some(([query]) => query === segment);
  return (
    <>
      <Choice
        label="Visitors"
        value={segment}
        options={[['', 'All'], ...segments, ...(isTyped ? [[segment, 'As typed'] as const] : [])]}
        onChange={(query) => go({ segment: query })}
      />
      <SyncedField
        label="Segment"
        example="Or type a media query"
        value={segment}
        onChange={(text) => go({ segment: segmentNamed(text, segments) ?? queryOf(text) })}
      />
    </>
  );
}

export function Filters({ route, site }: { route: Route; site: Site }) {
  const { from, to } = filterOf(route, site);
  const isListed = periods.some(([days]) => days === route.days);
  const choose = (days: string) => go(days === 'custom' ? { days, from, to } : { days, from: '', to: '' });
  const day = (label: string, end: 'from' | 'to') => <DateField label={label} end={end} value={route[end]} />;

  return (
    <div class="filters">
      <Choice
        label={`Period (${site.timeZone?.replaceAll('_', ' ') ?? 'UTC'})`}
        value={route.days}
        options={isListed ? periods : [...periods, [route.days, `Last ${route.days} days`]]}
        onChange={choose}
      />
      {route.days === 'custom' && [day('From', 'from'), day('To', 'to')]}
      <Choice
        label="Compare with"
        value={route.compare && 'previous'}
        options={comparisons}
        onChange={(compare) => go({ compare })}
      />
      <SyncedField
        label="Path"
        example="All, or /blog/*"
        value={route.path}
        onChange={(text) => go({ path: pathOf(text) })}
      />
      <SegmentFields site={site} segment={route.segment} />
    </div>
  );
}
