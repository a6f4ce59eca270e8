import { count, counted, percent } from '../format.js';
import { Tag } from '../parts/table.js';
import type { AdviceRow } from '../types.js';

interface AdviceProps {
  rows: AdviceRow[];
  canTry(edge: number, width: number): boolean;
  onTry(edge: number, width: number): void;
}

export function Advice({ rows, canTry, onTry }: AdviceProps) {
  const widthsOf = (verdict: AdviceRow['verdict']) =>
    [...new Set(rows.filter((row) => row.verdict === verdict).map(({ width }) => `${width} px`))].join(', ');
  const quiet = widthsOf('quiet');
  const open = widthsOf('too-few-views');
  return (
    <ul class="findings ruled" aria-label="Advice">
      {rows
        .filter(({ verdict }) => verdict === 'crowded')
        .map((row) => (
          <Crowded key={`${row.width} ${row.boundaries}`} row={row} canTry={canTry} onTry={onTry} />
        ))}
      {quiet && (
        <li>
          <Tag tone="good">Quiet</Tag>
          <p>No crowd is split at {quiet}.</p>
        </li>
      )}
      {open && (
        <li>
          <Tag>Too few views</Tag>
          <p>It takes more views to judge {open}.</p>
        </li>
      )}
    </ul>
  );
}

function Crowded({ row, canTry, onTry }: Omit<AdviceProps, 'rows'> & { row: AdviceRow }) {
  const { width, boundaries, below, above, views, share, quietWidth, movedViews } = row;
  return (
    <li>
      <Tag tone="warn">Crowded</Tag>
      <p>
        <strong>{width} px</strong> ({boundaries.join(', ')}) splits a crowd: of {counted(views, 'view')},{' '}
        {count(below)} open within 10 px below it and {count(above)} above ({percent(share)}).{' '}
        {quietWidth
          ? `Moving it to ${quietWidth} px, the nearest quiet width, changes ${counted(movedViews ?? 0, 'view')}.`
          : 'No width nearby is known to be quiet.'}
      </p>
      {quietWidth && canTry(width, quietWidth) && (
        <button type="button" onClick={() => onTry(width, quietWidth)}>
          Try {quietWidth} px
        </button>
      )}
    </li>
  );
}
