import { useContext } from 'preact/hooks';
import { Recorded, useEarlier } from '../hooks.js';
import { todayOf } from '../navigation/days.js';
import type { PageProps } from '../navigation/page.js';
import { Problem } from '../parts/panel.js';
import type { Summary } from '../types.js';
import { BoundaryShares, Crossings } from './boundary-tables.js';
import { Heights, Timeline } from './charts.js';
import { Figures } from './figures.js';
import { LeftOut } from './left-out.js';
import { NoViews } from './no-views.js';
import { Widths } from './widths.js';

export function Overview({ site, filter, previous, onSitesChange }: PageProps) {
  const summary = useContext(Recorded)?.summary;
  const earlier = useEarlier<Summary>('summary', previous);
  if (!summary) return null;
  const isFiltered = !!(filter.path || filter.segment);
  const leftOut = <LeftOut summary={summary} isFiltered={isFiltered} />;
  return summary.views === 0 ? (
    <>
      {leftOut}
      {!isFiltered && <NoViews site={site} />}
    </>
  ) : (
    <>
      <Problem error={earlier.error} />
      <Figures now={summary} before={earlier.data} today={todayOf(site)} />
      {leftOut}
      <Widths site={site} filter={filter} previous={previous} onSitesChange={onSitesChange} />
      <div class="pair">
        <Timeline filter={filter} previous={previous} />
        <Heights filter={filter} />
        <BoundaryShares filter={filter} previous={previous} />
        <Crossings filter={filter} />
      </div>
    </>
  );
}
