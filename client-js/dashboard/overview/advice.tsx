import { percent } from '../format.js';
import { Tag } from '../parts/table.js';
import type { AdviceRow } from '../types.js';

interface AdviceProps {
  rows?: AdviceRow[];
  canTry(edge: number, width: number): boolean;
  onTry(edge: number, width: number): void;
}

export function Advice({ rows, canTry, onTry }: AdviceProps) {
  if (!rows?.length) return null;
  const crowded = rows.filter((row) => row.crowded);
  return (
    <ul class="findings ruled" aria-label="Advice">
      {!crowded.length && (
        <li>
          <Tag tone="good">Quiet</Tag>
          <p>No boundary cuts through a crowd of visitors.</p>
        </li>
      )}
      {crowded.map(({ width, boundaries, share, quietWidth, quietShare }) => (
        <li key={width}>
          <Tag tone="warn">Crowded</Tag>
          <p>
            {percent(share)} of views open within 10 px of <strong>{width} px</strong> ({boundaries.join(', ')}).{' '}
            {quietWidth
              ? `The nearest quiet width is ${quietWidth} px, with ${percent(quietShare ?? 0)}.`
              : 'No width nearby is quiet.'}
          </p>
          {quietWidth && canTry(width, quietWidth) && (
            <button type="button" onClick={() => onTry(width, quietWidth)}>
              Try {quietWidth} px
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
