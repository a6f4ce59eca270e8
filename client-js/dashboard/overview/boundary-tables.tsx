import { outOf, timeOutOf } from '../format.js';
import { useEarlier, useReport } from '../hooks.js';
import { ShareChange } from '../parts/change.js';
import { Panel, Problem } from '../parts/panel.js';
import { countColumn, Share, Table, Tag } from '../parts/table.js';
import type { BoundaryRow, CrossingRow, Filter, Report } from '../types.js';

const name = ({ id, source }: { id: string; source: string }) => (
  <>
    {id} {source === 'page' && <Tag>page's own</Tag>}
  </>
);

export function BoundaryShares({ filter, previous }: { filter: Filter; previous?: Filter }) {
  const report = useReport<Report<BoundaryRow>>('boundaries', filter);
  const earlier = useEarlier<Report<BoundaryRow>>('boundaries', previous, { limit: '10000' });
  const ofViews = (row: BoundaryRow) => {
    const before = earlier.data?.rows.find(({ id, source }) => id === row.id && source === row.source);
    // One that never held then may not have existed, so its share of nothing is no figure to compare with.
    const isNew = earlier.data?.views && !before?.views;
    return (
      <>
        <Share of={row.viewShare} counts={outOf(row.views, row.eligibleViews)} />
        {isNew ? (
          <small class="change">not seen before</small>
        ) : (
          <ShareChange now={[row.views, row.eligibleViews]} before={before && [before.views, before.eligibleViews]} />
        )}
      </>
    );
  };
  return (
    <Panel
      title="Boundaries that held"
      about="At any time in a view, on the paths that each applies to."
      report={report}
    >
      <Problem error={earlier.error} />
      <Table
        label="boundaries"
        rows={report.data?.rows}
        columns={[
          { title: 'Boundary', kind: 'name', cell: name, value: (row) => row.id },
          {
            title: 'Of views',
            kind: 'meter',
            cell: ofViews,
            value: (row) => row.viewShare,
          },
          {
            title: 'Of visible time',
            kind: 'meter',
            cell: (row) => <Share of={row.timeShare} counts={timeOutOf(row.seconds, row.eligibleSeconds)} />,
            value: (row) => row.timeShare,
          },
        ]}
      />
    </Panel>
  );
}

export function Crossings({ filter }: { filter: Filter }) {
  const report = useReport<Report<CrossingRow>>('crossings', filter);
  return (
    <Panel title="Most common crossings" about="After the page had opened." report={report}>
      <Table
        label="crossings"
        rows={report.data?.rows.filter((row) => row.enters + row.leaves > 0)}
        columns={[
          { title: 'Boundary', kind: 'name', cell: name, value: (row) => row.id },
          countColumn('Enters', (row: CrossingRow) => row.enters),
          countColumn('Leaves', (row: CrossingRow) => row.leaves),
        ]}
      />
    </Panel>
  );
}
