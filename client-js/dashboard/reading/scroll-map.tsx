import { outOf, percent, ratio } from '../format.js';
import type { Part } from '../parts/chance.js';
import { ShareChange } from '../parts/change.js';

export interface Depths {
  scrollable: number;
  neverScrolled: number;
  fold: { views: number; p25: number; median: number; p75: number };
  rows: { percent: number; views: number; share: number }[];
}

interface ScrollMapProps {
  name: string;
  depths: Depths;
  /** The previous period's. */
  before?: Depths;
  /** The percent that is read off. */
  depth: number;
  onPoint(depth: number): void;
}

export function ScrollMap({ name, depths, before, depth, onPoint }: ScrollMapProps) {
  const { fold, rows } = depths;
  const outline = rows.map((row) => `H${row.share * 100}V${row.percent}`).join('');
  const reached = ({ rows, scrollable }: Depths): Part => [rows[depth - 1]?.views ?? 0, scrollable];
  const stayed = ({ neverScrolled, fold }: Depths): Part => [neverScrolled, fold.views];
  const point = (event: PointerEvent) => {
    const { top, height } = (event.currentTarget as Element).getBoundingClientRect();
    onPoint(Math.min(100, Math.max(1, Math.ceil((100 * (event.clientY - top)) / height))));
  };
  return (
    <li>
      <h3>{name}</h3>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        aria-hidden="true"
        onPointerMove={point}
        onPointerDown={point}
      >
        <path class="reached" d={`M0 0${outline}H0z`} />
        {fold.views > 0 && (
          <>
            <rect class="folds" y={fold.p25} width="100" height={fold.p75 - fold.p25} />
            <path class="fold" d={`M0 ${fold.median}H100`} />
          </>
        )}
        <path class="pointer" d={`M0 ${depth - 0.5}H100`} />
      </svg>
      <Figure what={`get to ${depth}%`} now={reached(depths)} before={before && reached(before)} />
      {fold.views > 0 ? (
        <>
          <Figure what="never scrolled" now={stayed(depths)} before={before && stayed(before)} />
          <p>
            <span>
              <strong>{fold.median}%</strong> is above the fold
            </span>
            {fold.p25 < fold.p75 && (
              <small class="muted">
                typically {fold.p25} to {fold.p75}%
              </small>
            )}
          </p>
        </>
      ) : (
        <p class="muted">The fold of these views is not known.</p>
      )}
    </li>
  );
}

const Figure = ({ what, now, before }: { what: string; now: Part; before?: Part }) => (
  <p>
    <span>
      <strong>{percent(ratio(...now))}</strong> {what}
    </span>
    <small class="muted">{outOf(...now)}</small>
    <ShareChange now={now} before={before} />
  </p>
);
