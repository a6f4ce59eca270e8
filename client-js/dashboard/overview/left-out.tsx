import { isShared } from '../api.js';
import { count, counted } from '../format.js';
import { linkTo } from '../navigation/route.js';
import type { Summary } from '../types.js';

const reasons = [
  ['leftOutBots', 'by bots'],
  ['leftOutFrames', 'in frames'],
  ['leftOutGpc', 'under Global Privacy Control'],
  ['leftOutByRule', 'by a path rule'],
  ['leftOutNeverShown', 'in tabs that were never shown'],
] as const;

/** They are stored with no path or size, so a filter cannot narrow them. */
export function LeftOut({ summary, isFiltered }: { summary: Summary; isFiltered: boolean }) {
  if (summary.leftOut === 0) return null;
  const parts = reasons
    .filter(([field]) => summary[field] > 0)
    .map(([field, why]) => `${count(summary[field])} ${why}`);
  return (
    <p class="muted">
      {counted(summary.leftOut, 'view')} left out{isFiltered && ' on the whole site'}: {parts.join(', ')}.{' '}
      {!isShared() && (
        <>
          See <a href={linkTo({ page: 'sites' })}>what is recorded</a>.
        </>
      )}
    </p>
  );
}
