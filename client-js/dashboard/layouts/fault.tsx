import type { ComponentChildren } from 'preact';
import { count, counted, dayLabel, outOf } from '../format.js';
import { daysBefore } from '../navigation/days.js';
import { PathLink } from '../parts/path-link.js';
import { Tag } from '../parts/table.js';

export interface OverflowRow {
  path: string;
  element: string | null;
  minWidth: number;
  maxWidth: number;
  views: number;
  share: number;
  pixels: number;
  firstDay: string;
  lastDay: string;
  pathViews: number;
  soundSince: number;
  stopped: boolean;
}

const weekdays = new Intl.DateTimeFormat('en', { weekday: 'long', timeZone: 'UTC' });

function dayName(day: string, today: string): string {
  if (day === today) return 'today';
  if (day === daysBefore(today, 1)) return 'yesterday';
  if (day < today && day > daysBefore(today, 7)) return weekdays.format(new Date(day));
  return day.slice(0, 4) === today.slice(0, 4) ? dayLabel(day) : `${dayLabel(day)}, ${day.slice(0, 4)}`;
}

const onDay = (name: string) => (name === 'today' || name === 'yesterday' ? name : `on ${name}`);

function wholePercent(share: number): string {
  if (share < 0.01) return 'under 1%';
  return share > 0.99 && share < 1 ? 'over 99%' : `${Math.round(share * 100)}%`;
}

export const widthsOf = ({ minWidth, maxWidth }: OverflowRow): string =>
  minWidth === maxWidth ? `at ${minWidth} px` : `from ${minWidth} to ${maxWidth} px`;

interface FaultProps {
  row: OverflowRow;
  today: string;
  /** How it was in the previous period. */
  change: ComponentChildren;
  /** Its drawing. */
  children: ComponentChildren;
}

export function Fault({ row, today, change, children }: FaultProps) {
  const [first, last] = [dayName(row.firstDay, today), dayName(row.lastDay, today)];
  const until = first === last ? onDay(first) : `from ${first} to ${last}`;
  const since = first === 'today' ? first : `since ${first}`;
  return (
    <li class={row.stopped ? 'stopped' : undefined}>
      <div>
        <Tag tone={row.stopped ? 'good' : 'warn'}>{row.stopped ? 'Stopped' : 'Broken'}</Tag>
        <p class="sentence">
          <PathLink path={row.path} /> {row.stopped ? 'scrolled' : 'scrolls'} sideways <strong>{widthsOf(row)}</strong>,
          by up to {count(row.pixels)} px, in <strong>{wholePercent(row.share)}</strong> of its views{' '}
          {row.stopped ? until : since}: {row.element === null ? 'the cause is not known' : <code>{row.element}</code>}
        </p>
        <p class="muted">
          {outOf(row.views, row.pathViews)} views. Last seen {onDay(last)}. {row.lastDay < today && aftermath(row)}
        </p>
        {change}
      </div>
      {children}
    </li>
  );
}

function aftermath({ stopped, soundSince }: OverflowRow): string {
  if (soundSince === 0) return 'No later view in this period shows that it is mended.';
  const sound = `${counted(soundSince, 'later view')} at these widths ${soundSince === 1 ? 'was' : 'were'} sound`;
  return stopped ? `${sound}.` : `${sound}, which is too few to say that it has stopped.`;
}
