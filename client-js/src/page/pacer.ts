import type { Snapshot } from '../types.js';
import { later, now, toJson } from './host.js';
import { isAttention, type Report, type Step } from './protocol.js';

const REST_MS = 150;
const MIN_GAP_MS = 1000;
const MAX_WAIT_MS = 2000;

/** A `pace` in milliseconds replaces the frugal timing. A snapshot with a step goes at once. */
export type Pacer = (snapshot: Snapshot, pace: number, step?: Step) => void;

/** Decides when snapshots are sent on one connection, and cuts each down to the fields that changed. */
export function createPacer(report: (changes: Report) => void): Pacer {
  let sent: Partial<Snapshot> = {};
  let latest: Snapshot;
  let sentAt = 0;
  /** 0 while nothing waits. */
  let waitingSince = 0;
  let timer: number | undefined;

  const flush = (step?: Step) => {
    let changes: Report | undefined = step && { step };
    for (const field of Object.keys(latest) as (keyof Snapshot)[])
      if (isAttention(field) ? step : toJson(latest[field]) !== toJson(sent[field]))
        changes = { ...changes, [field]: latest[field] };
    sent = latest;
    waitingSince = 0;
    if (changes) {
      sentAt = now();
      report(changes);
    }
  };

  return (snapshot, pace, step) => {
    const time = now();
    const changed = (field: keyof Snapshot) => snapshot[field] !== sent[field];
    clearTimeout(timer);
    // What is still waiting belongs to the page view that ends here.
    if (changed('path') && latest) flush();
    latest = snapshot;
    if (step || changed('path') || changed('visible') || changed('idle') || changed('loaded')) return flush(step);

    waitingSince ||= time;
    const due = pace
      ? sentAt + pace
      : Math.max(sentAt + MIN_GAP_MS, Math.min(time + REST_MS, waitingSince + MAX_WAIT_MS));
    timer = later(flush, due - time);
  };
}
