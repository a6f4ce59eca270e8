import { useEffect } from 'preact/hooks';
import { count, counted, duration, loadTime, ratio } from '../format.js';
import { useReport } from '../hooks.js';
import type { PageProps } from '../navigation/page.js';
import { Problem } from '../parts/panel.js';
import type { Summary } from '../types.js';
import { BoundaryShares, Crossings } from './boundary-tables.js';
import { Heights, Timeline } from './charts.js';
import { FirstData } from './first-data.js';
import { LeftOut } from './left-out.js';
import { Widths } from './widths.js';

const WAITING_POLL_MS = 3000;

export function Overview({ site, filter }: PageProps) {
  const { data: summary, error, reload } = useReport<Summary>('summary', filter);
  const isEmpty = summary?.views === 0;

  useEffect(() => {
    const timer = isEmpty ? setInterval(reload, WAITING_POLL_MS) : undefined;
    return () => clearInterval(timer);
  }, [isEmpty, reload]);

  if (!summary) return <Problem error={error} />;
  return (
    <>
      {summary.dropped > 0 && (
        <p class="notice">
          {counted(summary.dropped, 'update')} of views never reached the store in this period, so these figures are too
          low. The server's log says why.
        </p>
      )}
      {!isEmpty && <Figures {...summary} />}
      <LeftOut summary={summary} isFiltered={!!filter.path} />
      {isEmpty ? (
        <FirstData site={site} filter={filter} />
      ) : (
        <>
          <Widths filter={filter} />
          <div class="pair">
            <Timeline filter={filter} />
            <Heights filter={filter} />
            <BoundaryShares filter={filter} />
            <Crossings filter={filter} />
          </div>
        </>
      )}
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
