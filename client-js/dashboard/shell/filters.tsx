import { filterOf, go, type Route } from '../navigation/route.js';
import { Choice } from '../parts/form.js';

const periods: [string, string][] = [
  ['1', 'Today'],
  ['7', 'Last 7 days'],
  ['30', 'Last 30 days'],
  ['90', 'Last 90 days'],
  ['365', 'Last 365 days'],
  ['custom', 'Other dates'],
];

export function Filters({ route }: { route: Route }) {
  const filter = filterOf(route);
  const choose = (days: string) => go(days === 'custom' ? { ...filter, days } : { days, from: '', to: '' });
  const day = (label: string, end: 'from' | 'to') => (
    <label class="field">
      {label}
      <input type="date" defaultValue={route[end]} onChange={(event) => go({ [end]: event.currentTarget.value })} />
    </label>
  );

  return (
    <>
      <Choice label="Period (UTC)" value={route.days} options={periods} onChange={choose} />
      {route.days === 'custom' && [day('From', 'from'), day('To', 'to')]}
      <label class="field">
        Path
        <input
          type="search"
          placeholder="All, or such as /blog/*"
          autocapitalize="off"
          value={route.path}
          onChange={(event) => go({ path: event.currentTarget.value.trim() })}
        />
      </label>
    </>
  );
}
