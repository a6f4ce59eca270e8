import { filterOf, go, type Route } from '../navigation/route.js';
import { Choice, queryOf, SyncedField } from '../parts/form.js';

const periods: [string, string][] = [
  ['1', 'Today'],
  ['7', 'Last 7 days'],
  ['30', 'Last 30 days'],
  ['90', 'Last 90 days'],
  ['365', 'Last 365 days'],
  ['custom', 'Other dates'],
];

/** People paste whole addresses, and leave out the first slash. */
function pathOf(text: string): string {
  const path = text.replace(/^https?:\/\/[^/]*\/?/i, '/');
  return /^[^/(]/.test(path) ? `/${path}` : path;
}

export function Filters({ route }: { route: Route }) {
  const { from, to } = filterOf(route);
  const isListed = periods.some(([days]) => days === route.days);
  const choose = (days: string) => go(days === 'custom' ? { days, from, to } : { days, from: '', to: '' });
  // A year that is being typed passes through 0002, 0020 and 0202.
  const day = (label: string, end: 'from' | 'to') => (
    <SyncedField label={label} type="date" value={route[end]} onChange={(day) => day >= '1000' && go({ [end]: day })} />
  );

  return (
    <>
      <Choice
        label="Period (UTC)"
        value={route.days}
        options={isListed ? periods : [...periods, [route.days, `Last ${route.days} days`]]}
        onChange={choose}
      />
      {route.days === 'custom' && [day('From', 'from'), day('To', 'to')]}
      <SyncedField
        label="Path"
        example="All, or such as /blog/*"
        value={route.path}
        onChange={(text) => go({ path: pathOf(text) })}
      />
      <SyncedField
        label="Segment"
        example="All, or a query"
        value={route.segment}
        onChange={(text) => go({ segment: queryOf(text) })}
      />
    </>
  );
}
