import { useContext } from 'preact/hooks';
import { dayLabel } from '../format.js';
import { Recorded, useReport } from '../hooks.js';
import { daysBefore, lengthOf, MAX_DAYS } from '../navigation/days.js';
import { BarChart } from '../parts/bar-chart.js';
import { Panel } from '../parts/panel.js';
import type { Filter, Report, SizeRow } from '../types.js';
import { axisEnd, bins } from './bins.js';

const HEIGHT_STEP = 25;
const LEAST_DAYS = 7;
const DAYS_AROUND = 14;

export function Timeline({ filter, previous }: { filter: Filter; previous?: Filter }) {
  // A view keeps only its day, so a short period is shown among the days before it.
  const { from = filter.from, to = filter.to } = useContext(Recorded)?.summary ?? {};
  const isShort = from > daysBefore(to, LEAST_DAYS - 1);
  const earlier = previous && lengthOf({ from: previous.from, to }) <= MAX_DAYS ? previous.from : from;
  const first = isShort ? daysBefore(to, DAYS_AROUND - 1) : earlier;
  const report = useReport<Report<{ day: string; views: number }>>('timeline', { ...filter, from: first, to });
  const bars =
    report.data?.rows.map(({ day, views }, x) => ({
      x,
      y: views,
      title: dayLabel(day),
      color: day < from ? 'color-mix(in srgb, var(--muted) 55%, var(--surface))' : undefined,
    })) ?? [];
  return (
    <Panel
      title="Views over time"
      about={first < from ? 'The days before this period are grey.' : undefined}
      report={report}
    >
      <BarChart
        label="Page views for each day. The CSV has the numbers."
        bars={bars}
        min={-0.5}
        max={bars.length - 0.5}
        tick={(x) => bars[x]?.title ?? ''}
      />
    </Panel>
  );
}

export function Heights({ filter }: { filter: Filter }) {
  const report = useReport<Report<SizeRow>>('heights', filter, { step: `${HEIGHT_STEP}` });
  const end = report.data ? axisEnd(report.data, 800) : 0;
  return (
    <Panel title="Heights" report={report}>
      <BarChart
        label="Page views by the height at which they opened. The CSV has the numbers."
        bars={bins(report.data?.rows ?? [], HEIGHT_STEP, end)}
        min={0}
        max={end}
      />
    </Panel>
  );
}
