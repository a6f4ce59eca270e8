import type { Bar } from '../parts/bar-chart.js';
import type { Report, SizeRow } from '../types.js';

const SHOWN_SHARE = 0.995;
const ROUND_TO = 200;

/** A round size above nearly all views and above `least`, so that one giant screen does not squeeze the rest. */
export function axisEnd({ rows, views }: Report<SizeRow>, least: number): number {
  let seen = 0;
  const last = rows.find((row) => {
    seen += row.views;
    return seen >= views * SHOWN_SHARE;
  });
  return (Math.floor((Math.max(last?.pixels ?? 0, least) + ROUND_TO / 4) / ROUND_TO) + 1) * ROUND_TO;
}

/** A bar for each `step` pixels up to `end`. `colorOf` gets the size that most of a bar's views have. */
export function bins(rows: SizeRow[], step: number, end: number, colorOf?: (pixels: number) => string): Bar[] {
  return Array.from({ length: Math.ceil(end / step) }, (_, index) => {
    const from = index * step;
    const inside = rows
      .filter(({ pixels }) => pixels >= from && pixels < from + step)
      .sort((a, b) => b.views - a.views);
    return {
      x: from + step / 2,
      y: inside.reduce((sum, row) => sum + row.views, 0),
      title: `${from} to ${from + step - 1} px`,
      color: colorOf?.(inside[0]?.pixels ?? from),
    };
  });
}
