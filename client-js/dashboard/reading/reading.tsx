import type { ComponentChildren } from 'preact';
import { count, counted, duration, outOf, percent, ratio } from '../format.js';
import { useEarlier, useReport } from '../hooks.js';
import type { PageProps } from '../navigation/page.js';
import { ShareChange } from '../parts/change.js';
import { Panel, Problem } from '../parts/panel.js';
import { PathLink } from '../parts/path-link.js';
import { type Column, countColumn, Table } from '../parts/table.js';
import type { Filter, FunnelRow, Report } from '../types.js';
import { ScrollMaps } from './scroll-maps.js';
import { Seen } from './seen.js';

const steps = [25, 50, 75, 100] as const;

type Step = (typeof steps)[number];

const partAt = (row: FunnelRow, step: Step) => [row[`reached${step}`], row.scrollable] as const;

const shareAt = (row: FunnelRow, step: Step) => ratio(...partAt(row, step));

const engaged = (row: FunnelRow) => ratio(row.engagedSeconds, row.views);

export function Reading({ filter, previous }: PageProps) {
  const member = ({ name, group }: FunnelRow) => (
    <>
      {name} <small class="muted">{group}</small>
    </>
  );
  const path = ({ name }: FunnelRow) => <PathLink path={name} />;
  return (
    <>
      <ScrollMaps filter={filter} previous={previous} />
      <Seen filter={filter} previous={previous} />
      <Funnel filter={filter} previous={previous} />
      <Breakdown
        title="By the layout in which they opened"
        by="member"
        heading="Member"
        name={member}
        filter={filter}
      />
      <Breakdown title="By path" by="path" heading="Path" name={path} filter={filter} />
    </>
  );
}

function Funnel({ filter, previous }: { filter: Filter; previous?: Filter }) {
  const report = useReport<Report<FunnelRow>>('scroll', filter);
  const earlier = useEarlier<Report<FunnelRow>>('scroll', previous);
  const all = report.data?.rows[0];
  const before = earlier.data?.rows[0];
  const about =
    all &&
    `Of the ${counted(all.scrollable, 'view')} of pages that could scroll; ${count(all.views - all.scrollable)} could not.`;
  return (
    <Panel title="How far people get" about={about} report={report}>
      <Problem error={earlier.error} />
      <ol class="funnel">
        {all &&
          steps.map((step) => (
            <li key={step}>
              <span class="column">
                <span style={{ height: `${100 * shareAt(all, step)}%` }} />
              </span>
              <strong>{percent(shareAt(all, step))}</strong>
              <span>reach {step}%</span>
              <span class="muted">{counted(all[`reached${step}`], 'view')}</span>
              <ShareChange now={partAt(all, step)} before={before && partAt(before, step)} />
            </li>
          ))}
      </ol>
    </Panel>
  );
}

interface BreakdownProps {
  title: string;
  by: string;
  heading: string;
  name(row: FunnelRow): ComponentChildren;
  filter: Filter;
}

function Breakdown({ title, by, heading, name, filter }: BreakdownProps) {
  const report = useReport<Report<FunnelRow>>('scroll', filter, { by });
  const { rows, totalRows = 0 } = report.data ?? {};
  const busiest = rows && rows.length < totalRows ? `The busiest ${outOf(rows.length, totalRows)}. ` : '';
  const reached = (step: Step): Column<FunnelRow> => ({
    title: `To ${step}%`,
    kind: 'number',
    value: (row) => (row.scrollable ? shareAt(row, step) : -1),
    cell: (row) => (
      <span class="heat" title={outOf(row[`reached${step}`], row.scrollable)} style={{ '--share': shareAt(row, step) }}>
        {row.scrollable ? percent(shareAt(row, step)) : '–'}
      </span>
    ),
  });
  return (
    <Panel
      title={title}
      about={`${busiest}Shares are of the views that could scroll.`}
      report={{ ...report, csv: `${report.csv}&limit=10000` }}
    >
      <Table
        label={`reading by ${by}`}
        rows={rows}
        columns={[
          { title: heading, kind: 'name', cell: name, value: (row) => row.name },
          countColumn('Views', (row: FunnelRow) => row.views),
          countColumn('Could scroll', (row: FunnelRow) => row.scrollable),
          ...steps.map(reached),
          { title: 'Engaged', kind: 'number', cell: (row) => duration(engaged(row)), value: engaged },
        ]}
      />
    </Panel>
  );
}
