import { isShared } from '../api.js';
import { outOf } from '../format.js';
import { useEarlier, useReport } from '../hooks.js';
import { linkTo } from '../navigation/route.js';
import { ShareChange } from '../parts/change.js';
import { Panel, Problem } from '../parts/panel.js';
import { Share, Tag } from '../parts/table.js';
import type { Filter, Report } from '../types.js';
import { useGroup } from './groups.js';

interface SeenRow {
  id: string;
  source: string;
  element: string | null;
  metric: 'inView' | 'seenFor';
  at: number;
  member: string | null;
  group: string | null;
  views: number;
  seen: number;
  share: number;
}

const BY_MEMBER = { by: 'member', limit: '10000' };

/** An edited boundary has rows for each of its definitions. */
const targetOf = ({ id, source, element, metric, at }: SeenRow) => `${id} ${source} ${metric} ${at} ${element}`;

const meaningOf = ({ metric, at }: SeenRow) =>
  metric === 'inView' ? `${at ? `${at}%` : 'any'} of it on screen` : `on screen for ${at ? `${at} s` : 'a moment'}`;

export function Seen({ filter, previous }: { filter: Filter; previous?: Filter }) {
  const report = useReport<Report<SeenRow>>('seen', filter, BY_MEMBER);
  const earlier = useEarlier<Report<SeenRow>>('seen', previous, BY_MEMBER);
  const rows = report.data?.rows ?? [];
  const { group, choice } = useGroup(rows.map((row) => row.group));
  const before = (row: SeenRow) =>
    earlier.data?.rows.find((one) => targetOf(one) === targetOf(row) && one.member === row.member);

  return (
    <Panel
      title="What was seen"
      about="Of the views that had the element, by the layout in which they opened. If a boundary is missing here, no view had its element, so check its selector."
      report={report}
      tools={choice}
    >
      <Problem error={earlier.error} />
      {rows.length === 0 && !report.error && (report.data ? <NothingWatched /> : <p class="empty">Loading…</p>)}
      {rows
        .filter(({ member }) => member === null)
        .map((target) => (
          <div key={targetOf(target)} class="seen">
            <h3>
              {target.id} {target.element === null ? <Tag>page's own</Tag> : <code>{target.element}</code>}{' '}
              <span class="muted">{meaningOf(target)}</span>
            </h3>
            <ul>
              {rows
                .filter((row) => targetOf(row) === targetOf(target) && (row === target || row.group === group))
                .map((row) => (
                  <Layout key={row.member} row={row} before={before(row)} isCompared={!!earlier.data} />
                ))}
            </ul>
          </div>
        ))}
    </Panel>
  );
}

const Layout = ({ row, before, isCompared }: { row: SeenRow; before?: SeenRow; isCompared: boolean }) => (
  <li>
    {row.member ?? 'All views'}
    <Share of={row.share} counts={outOf(row.seen, row.views)} />
    {isCompared && <ShareChange now={[row.seen, row.views]} before={[before?.seen ?? 0, before?.views ?? 0]} />}
  </li>
);

const NothingWatched = () => (
  <p class="empty">
    No view in this period had a watched element.{' '}
    {!isShared() && (
      <>
        To watch one, <a href={linkTo({ page: 'boundaries' })}>add a boundary</a> on <code>inView</code> or{' '}
        <code>seenFor</code>.
      </>
    )}
  </p>
);
