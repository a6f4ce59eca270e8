const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const days = new Intl.DateTimeFormat('en', { month: 'short', day: 'numeric', timeZone: 'UTC' });
const dates = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeZone: 'UTC' });

export const count = (value: number): string => whole.format(value);

export const counted = (value: number, noun: string, plural = `${noun}s`): string =>
  `${count(value)} ${value === 1 ? noun : plural}`;

export const outOf = (part: number, total: number): string => `${count(part)} of ${count(total)}`;

export const ratio = (part: number, total: number): number => (total ? part / total : 0);

/** A few views are not shown as none. */
export const percent = (share: number): string =>
  share > 0 && share < 0.0005 ? '<0.1%' : `${(share * 100).toFixed(1)}%`;

export function duration(seconds: number): string {
  const rounded = Math.round(seconds);
  return rounded < 60 ? `${rounded} s` : `${Math.floor(rounded / 60)} min ${rounded % 60} s`;
}

/** Both in one unit, the largest that leaves the total three digits. */
export function timeOutOf(seconds: number, total: number): string {
  const [size, unit] = total >= 360_000 ? [3600, 'h'] : total >= 6000 ? [60, 'min'] : [1, 's'];
  return `${outOf(seconds / size, total / size)} ${unit}`;
}

export const loadTime = (milliseconds: number | null): string =>
  milliseconds === null ? '–' : milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`;

export const dayLabel = (day: string): string => days.format(new Date(day));

export const periodLabel = ({ from, to }: { from: string; to: string }): string =>
  dates.formatRange(new Date(from), new Date(to));
