import { dayLabel } from '../format.js';
import { useReport } from '../hooks.js';
import { BarChart } from '../parts/bar-chart.js';
import { Panel } from '../parts/panel.js';
import type { Filter, Report, SizeRow } from '../types.js';
import { axisEnd, bins } from './bins.js';

const HEIGHT_STEP = 25;

export function Timeline({ filter }: { filter: Filter }) {
  const report = useReport<Report<{ day: string; views: number }>>('timeline', filter);
  const bars = report.data?.rows.map(({ day, views }, x) => ({ x, y: views, title: dayLabel(day) })) ?? [];
  return (
    <Panel title="Views over time" report={report}>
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
