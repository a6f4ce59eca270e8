import { count, counted, outOf } from '../format.js';
import { useEarlier, useReport } from '../hooks.js';
import { todayOf } from '../navigation/days.js';
import type { PageProps } from '../navigation/page.js';
import { axisEnd } from '../overview/bins.js';
import { ShareChange } from '../parts/change.js';
import { Panel, Problem } from '../parts/panel.js';
import type { Report, SizeRow } from '../types.js';
import { Fault, type OverflowRow } from './fault.js';
import { WidthStrip } from './width-strip.js';

type OverflowReport = Report<OverflowRow> & { checkedViews: number };

const LEAST_AXIS = 1200;

export function Layouts({ site, filter, previous }: PageProps) {
  const report = useReport<OverflowReport>('overflow', filter);
  const widths = useReport<Report<SizeRow>>('widths', filter);
  const earlier = useEarlier<OverflowReport>('overflow', previous, { limit: '10000' });
  const { data } = report;
  const rows = data?.rows ?? [];
  const end = widths.data && axisEnd(widths.data, Math.max(LEAST_AXIS, ...rows.map((row) => row.maxWidth)));
  return (
    <Panel
      title="Pages that scroll sideways"
      about={data && rows.length > 0 ? about(data) : undefined}
      report={{ ...report, csv: `${report.csv}&limit=10000` }}
    >
      <Problem error={widths.error ?? earlier.error} />
      {rows.length === 0 && !report.error && <p class="empty">{data ? nothingFound(data) : 'Loading…'}</p>}
      {rows.length > 0 && (
        <ul class="faults">
          {rows.map((row) => (
            <Fault
              key={`${row.path} ${row.element} ${row.minWidth}`}
              row={row}
              today={todayOf(site)}
              change={earlier.data && <Before row={row} earlier={earlier.data} />}
            >
              {widths.data && end && <WidthStrip widths={widths.data.rows} end={end} fault={row} />}
            </Fault>
          ))}
        </ul>
      )}
    </Panel>
  );
}

function Before({ row, earlier }: { row: OverflowRow; earlier: OverflowReport }) {
  const same = earlier.rows.find(
    (one) =>
      one.path === row.path &&
      one.element === row.element &&
      one.minWidth <= row.maxWidth &&
      one.maxWidth >= row.minWidth,
  );
  if (same) return <ShareChange now={[row.views, row.pathViews]} before={[same.views, same.pathViews]} />;
  return (
    <small class="change">
      {earlier.checkedViews > 0 ? 'not found in the previous period' : 'no checked views before'}
    </small>
  );
}

function about({ rows, totalRows, checkedViews }: OverflowReport): string {
  const cut = rows.length < totalRows ? ` These are the first ${outOf(rows.length, totalRows)}.` : '';
  return `Found in visitors' own browsers, in ${counted(checkedViews, 'checked view')}. Each is drawn on the widths at which all selected views opened.${cut}`;
}

function nothingFound({ views, checkedViews }: OverflowReport): string {
  if (checkedViews > 0) return `No page scrolled sideways in ${counted(checkedViews, 'checked view')}.`;
  return views > 0 ? `Nothing is known yet: 0 of ${count(views)} views were checked.` : 'Nothing in this period.';
}
