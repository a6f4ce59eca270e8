// Days are written as 2026-01-31, and counted on the calendar, so a change of the clocks moves none.
import type { Site } from '../types.js';

export interface Period {
  from: string;
  to: string;
}

/** The longest period that a report takes. */
export const MAX_DAYS = 3660;

const DAY_MS = 86_400_000;

/** The day that it is in the site's time zone. */
export function todayOf({ timeZone }: Pick<Site, 'timeZone'>, now = new Date()): string {
  try {
    const parts = new Intl.DateTimeFormat('en', {
      timeZone: timeZone ?? 'UTC',
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
    }).formatToParts(now);
    return ['year', 'month', 'day'].map((name) => parts.find(({ type }) => type === name)?.value).join('-');
  } catch {
    // The zone is newer than this browser.
    return now.toISOString().slice(0, 10);
  }
}

export const daysBefore = (day: string, count: number): string =>
  new Date(Date.parse(day) - count * DAY_MS).toISOString().slice(0, 10);

/** Both ends count. */
export const lengthOf = ({ from, to }: Period): number => (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;

/** As many days, up to the day before. */
export const periodBefore = (period: Period): Period => ({
  from: daysBefore(period.from, lengthOf(period)),
  to: daysBefore(period.from, 1),
});
