import { useContext } from 'preact/hooks';
import { count, duration, loadTime, ratio } from '../format.js';
import { Recorded } from '../hooks.js';
import type { PageProps } from '../navigation/page.js';
import type { Summary } from '../types.js';
import { BoundaryShares, Crossings } from './boundary-tables.js';
import { Heights, Timeline } from './charts.js';
import { LeftOut } from './left-out.js';
import { NoViews } from './no-views.js';
import { Widths } from './widths.js';

export function Overview({ site, filter }: PageProps) {
  const summary = useContext(Recorded)?.summary;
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
      <Figures {...summary} />
      {leftOut}
      <Widths filter={filter} />
      <div class="pair">
        <Timeline filter={filter} />
        <Heights filter={filter} />
        <BoundaryShares filter={filter} />
        <Crossings filter={filter} />
      </div>
    </>
  );
}

function Figures({ views, visibleSeconds, engagedSeconds, interactiveMedian, completeMedian }: Summary) {
  const figures = [
    ['Page views', count(views)],
    ['Visible, on average', duration(ratio(visibleSeconds, views))],
    ['Engaged, on average', duration(ratio(engagedSeconds, views))],
    ['Interactive, median', loadTime(interactiveMedian)],
    ['Complete, median', loadTime(completeMedian)],
  ];
  return (
    <dl class="figures">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
