import { useState } from 'preact/hooks';
import { type BoundarySet, isShared, loadBoundaries } from '../api.js';
import { outOf, percent, ratio } from '../format.js';
import { useAction, useEarlier, useLoad, useReport } from '../hooks.js';
import type { PageProps } from '../navigation/page.js';
import { go, useRoute } from '../navigation/route.js';
import { BarChart } from '../parts/bar-chart.js';
import { ShareChange } from '../parts/change.js';
import { Choice } from '../parts/form.js';
import { Outcome, Panel, Problem } from '../parts/panel.js';
import type { AdviceRow, Boundary, Report, SizeRow } from '../types.js';
import { Advice } from './advice.js';
import { axisEnd, bins } from './bins.js';
import { edgesOf, holdsAt, isOnWidth, type Moves, moved, rangeOf, viewsIn } from './edges.js';
import { Handle } from './handle.js';
import { Suggestion } from './suggestion.js';

const BAR_PIXELS = 20;
const COLORS = 6;
/** An edge beyond this is no breakpoint, and would squeeze the chart. */
const MAX_EDGE = 5000;

/** No group can have this name. */
const NO_GROUP = 'No group';

const groupOf = ({ group = NO_GROUP }: Boundary) => group;

const colorOf = (index: number) => (index < 0 ? 'var(--muted)' : `var(--series-${index % COLORS})`);

export function Widths({ site, filter, previous, onSitesChange }: PageProps) {
  const earlier = useEarlier<Report<SizeRow>>('widths', previous);
  const report = useReport<Report<SizeRow>>('widths', filter);
  const advice = useReport<Report<AdviceRow>>('advice', filter);
  const set = useLoad(() => loadBoundaries(filter.site), [filter.site]);
  const saving = useAction();
  const route = useRoute();

  const widths = report.data ?? { views: 0, totalRows: 0, rows: [] };
  const all = set.data?.boundaries ?? [];
  const onWidth = all.filter(isOnWidth);
  const advised = all.filter(({ id }) => advice.data?.rows.some(({ boundaries }) => boundaries.includes(id)));
  const groups = [...new Set([...onWidth, ...advised].map(groupOf))];
  const group = groups.find((name) => name === route.group) ?? groups[0];

  // Moves are relative to the set that was loaded and to the group, and so end with them.
  const [preview, setPreview] = useState<{ of?: BoundarySet; group?: string; moves: Moves }>({ moves: {} });
  const moves = preview.of === set.data && preview.group === group ? preview.moves : {};
  const setMoves = (next: Moves) => setPreview({ of: set.data, group, moves: next });

  const saved = onWidth.filter((one) => groupOf(one) === group).sort((a, b) => rangeOf(a)[0] - rangeOf(b)[0]);
  const drafts = saved.map((member) => moved(member, moves));
  const changed = drafts.filter((draft, index) => JSON.stringify(draft) !== JSON.stringify(saved[index]));
  const fixed = changed.find(({ source }) => source !== 'api');
  const edges = edgesOf(saved).filter((edge) => edge <= MAX_EDGE);
  const end = axisEnd(widths, edges.at(-1) ?? 1200);
  const bars = bins(widths.rows, BAR_PIXELS, end, (width) =>
    colorOf(drafts.findLastIndex((one) => holdsAt(one, width))),
  );

  const positions = edges.map((edge) => moves[edge] ?? edge);
  const roomOf = (index: number) => ({ min: (positions[index - 1] ?? 0) + 1, max: (positions[index + 1] ?? end) - 1 });
  const canMove = (edge: number, width: number) => {
    const { min, max } = roomOf(edges.indexOf(edge));
    return edges.includes(edge) && width >= min && width <= max;
  };
  const move = (edge: number, width: number) => setMoves({ ...moves, [edge]: width });
  const reload = () => {
    set.reload();
    advice.reload();
    onSitesChange();
  };
  const save = async () => {
    await set.data?.replace(set.data.boundaries.map((one) => changed.find(({ id }) => id === one.id) ?? one));
    reload();
    return 'Saved. Open pages have the new boundaries.';
  };

  const ids = all.filter((one) => groupOf(one) === group).map(({ id }) => id);
  const groupAdvice = (advice.data?.rows ?? [])
    .map((row) => ({ ...row, boundaries: row.boundaries.filter((id) => ids.includes(id)) }))
    .filter(({ boundaries }) => boundaries.length > 0);
  const groupOptions = groups.map((name) => [name, name] as const);
  return (
    <>
      <Panel
        title="Widths"
        about={`The width at which each view opened. ${edges.length ? 'Drag an edge to see what would change.' : 'Add boundaries to see them here.'}`}
        report={report}
        tools={
          groups.length > 1 && (
            <Choice label="Group" value={group ?? ''} options={groupOptions} onChange={(name) => go({ group: name })} />
          )
        }
      >
        <Problem error={set.error ?? advice.error ?? earlier.error} />
        <BarChart class="histogram" label="Page views by width. The shares follow." bars={bars} min={0} max={end}>
          {edges.map((edge, index) => (
            <Handle
              key={labelOf(edge, saved)}
              label={labelOf(edge, saved)}
              value={moves[edge] ?? edge}
              {...roomOf(index)}
              end={end}
              isMoved={positions[index] !== edge}
              onMove={(width) => move(edge, width)}
            />
          ))}
        </BarChart>
        <ul class="members">
          {drafts.map((draft, index) => (
            <Member
              key={draft.id}
              draft={draft}
              saved={saved[index] ?? draft}
              widths={widths}
              earlier={earlier.data}
              color={colorOf(index)}
            />
          ))}
        </ul>
        {changed.length > 0 && (
          <div class="actions preview">
            <p>
              {fixed
                ? `Only a preview: ${fixed.id} comes from ${fixed.source}.`
                : 'This is a preview. Nothing is saved yet.'}
            </p>
            <button type="button" onClick={() => setMoves({})}>
              Reset
            </button>
            {!isShared() && (
              <button type="button" class="primary" disabled={!!fixed} onClick={() => saving.run(save)}>
                Save boundaries
              </button>
            )}
          </div>
        )}
        <Outcome of={saving} />
        <Advice rows={groupAdvice} canTry={canMove} onTry={move} />
      </Panel>
      {set.data && (
        <Suggestion
          filter={filter}
          group={group !== NO_GROUP && edges.length + groupAdvice.length > 0 ? group : undefined}
          boundaries={all}
          revision={site.revision}
          onApply={reload}
        />
      )}
    </>
  );
}

function labelOf(edge: number, members: Boundary[]): string {
  const starting = members.find((member) => rangeOf(member)[0] === edge);
  return starting ? `Start of ${starting.id}` : `End of ${members.find((member) => rangeOf(member)[1] === edge)?.id}`;
}

function Member({
  draft,
  saved,
  widths,
  earlier,
  color,
}: {
  draft: Boundary;
  saved: Boundary;
  widths: Report<SizeRow>;
  earlier?: Report<SizeRow>;
  color: string;
}) {
  const [min, max] = rangeOf(draft);
  const views = viewsIn(draft, widths.rows);
  const share = ratio(views, widths.views);
  const before = ratio(viewsIn(saved, widths.rows), widths.views);
  return (
    <li style={{ borderColor: color }}>
      <span class="name">{draft.id}</span>
      <span>
        <strong>{percent(share)}</strong> {share !== before && <small>was {percent(before)}</small>}
      </span>
      <span class="muted">{max === Infinity ? `from ${min}` : min ? `${min} to ${max}` : `below ${max}`} px</span>
      <span class="muted">{outOf(views, widths.views)}</span>
      <ShareChange now={[views, widths.views]} before={earlier && [viewsIn(draft, earlier.rows), earlier.views]} />
    </li>
  );
}
