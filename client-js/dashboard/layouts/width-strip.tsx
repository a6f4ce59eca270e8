import { bins } from '../overview/bins.js';
import type { SizeRow } from '../types.js';
import { type OverflowRow, widthsOf } from './fault.js';

const BARS = 100;
const MAX_TICKS = 7;

/** A small histogram of widths up to `end`, with a fault's range laid over it. */
export function WidthStrip({ widths, end, fault }: { widths: SizeRow[]; end: number; fault: OverflowRow }) {
  const step = end / BARS;
  const bars = bins(widths, step, end).filter(({ y }) => y > 0);
  const tallest = Math.max(...bars.map(({ y }) => y));
  const tickStep = Math.ceil(end / MAX_TICKS / 200) * 200;
  const ticks = Array.from({ length: Math.ceil(end / tickStep) }, (_, index) => index * tickStep);
  const at = (width: number) => `${(100 * width) / end}%`;
  return (
    <div class="width-strip" role="img" aria-label={`Views by width, with the fault ${widthsOf(fault)}`}>
      <svg viewBox={`0 0 ${end} 1`} preserveAspectRatio="none" aria-hidden="true">
        {bars.map(({ x, y }) => (
          <rect key={x} x={x - step * 0.4} y={1 - y / tallest} width={step * 0.8} height={y / tallest} />
        ))}
      </svg>
      <span class="range" style={{ left: at(fault.minWidth), width: at(fault.maxWidth + 1 - fault.minWidth) }} />
      {ticks.map((width) => (
        <small key={width} style={{ left: at(width) }}>
          {width || '0 px'}
        </small>
      ))}
    </div>
  );
}
