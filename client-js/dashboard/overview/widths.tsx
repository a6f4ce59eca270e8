import { useState } from 'preact/hooks';
import { type BoundarySet, loadBoundaries } from '../api.js';
import { percent, ratio } from '../format.js';
import { useAction, useLoad, useReport } from '../hooks.js';
import { BarChart } from '../parts/bar-chart.js';
import { Choice } from '../parts/form.js';
import { Outcome, Panel, Problem } from '../parts/panel.js';
import type { AdviceRow, Boundary, Filter, Report, SizeRow } from '../types.js';
import { Advice } from './advice.js';
import { axisEnd, bins } from './bins.js';
import { edgesOf, holdsAt, isOnWidth, type Moves, moved, rangeOf, viewsIn } from './edges.js';
import { Handle } from './handle.js';

const BAR_PIXELS = 20;
const COLORS = 6;
/** An edge beyond this is no breakpoint, and would squeeze the chart. */
const MAX_EDGE = 5000;

const colorOf = (index: number) => (index < 0 ? 'var(--muted)' : `var(--series-${index % COLORS})`);

export function Widths({ filter }: { filter: Filter }) {
  const report = useReport<Report<SizeRow>>('widths', filter);
  const advice = useReport<Report<AdviceRow>>('advice', filter);
  const set = useLoad(() => loadBoundaries(filter.site), [filter.site]);
  const saving = useAction();
  const [chosenGroup, chooseGroup] = useState<string>();
  // Moves are relative to the set that was loaded, and so end with it.
  const [preview, setPreview] = useState<{ of?: BoundarySet; moves: Moves }>({ moves: {} });
  const moves = preview.of === set.data ? preview.moves : {};
  const setMoves = (next: Moves) => setPreview({ of: set.data, moves: next });

  const widths = report.data ?? { views: 0, totalRows: 0, rows: [] };
  const onWidth = set.data?.boundaries.filter(isOnWidth) ?? [];
  const groups = [...new Set(onWidth.map(({ group = '' }) => group))];
  const group = chosenGroup ?? groups[0];
  const saved = onWidth.filter((one) => (one.group ?? '') === group).sort((a, b) => rangeOf(a)[0] - rangeOf(b)[0]);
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
  const save = async () => {
    await set.data?.replace(set.data.boundaries.map((one) => changed.find(({ id }) => id === one.id) ?? one));
    set.reload();
    advice.reload();
    return 'Saved. Open pages have the new boundaries.';
  };
  const switchGroup = (name: string) => {
    chooseGroup(name);
    setMoves({});
  };

  const groupOptions = groups.map((name) => [name, name || 'No group'] as const);
  return (
    <Panel
      title="Widths"
      about={`The width at which each view opened. ${edges.length ? 'Drag an edge to see what would change.' : 'Add boundaries to see them here.'}`}
      report={report}
      tools={
        groups.length > 1 && <Choice label="Group" value={group ?? ''} options={groupOptions} onChange={switchGroup} />
      }
    >
      <Problem error={set.error ?? advice.error} />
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
          <Member key={draft.id} draft={draft} saved={saved[index] ?? draft} widths={widths} color={colorOf(index)} />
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
          <button type="button" class="primary" disabled={!!fixed} onClick={() => saving.run(save)}>
            Save boundaries
          </button>
        </div>
      )}
      <Outcome of={saving} />
      <Advice rows={advice.data?.rows} canTry={canMove} onTry={move} />
    </Panel>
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
  color,
}: {
  draft: Boundary;
  saved: Boundary;
  widths: Report<SizeRow>;
  color: string;
}) {
  const [min, max] = rangeOf(draft);
  const share = ratio(viewsIn(draft, widths.rows), widths.views);
  const before = ratio(viewsIn(saved, widths.rows), widths.views);
  return (
    <li style={{ borderColor: color }}>
      <span class="name">{draft.id}</span>
      <span>
        <strong>{percent(share)}</strong> {share !== before && <small>was {percent(before)}</small>}
      </span>
      <span class="muted">{max === Infinity ? `from ${min}` : min ? `${min} to ${max}` : `below ${max}`} px</span>
    </li>
  );
}
