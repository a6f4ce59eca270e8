import type { Snapshot } from '../types.js';

const REST_MS = 150;
const MIN_GAP_MS = 1000;
const MAX_WAIT_MS = 2000;

/** A `pace` in milliseconds replaces the frugal timing. */
export type Pacer = (snapshot: Snapshot, urgent: boolean | undefined, pace: number) => void;

/** Decides when snapshots are sent on one connection, and cuts each down to the fields that changed. */
export function createPacer(report: (changes: Partial<Snapshot>) => void): Pacer {
  let sent: Partial<Snapshot> = {};
  let latest: Snapshot;
  let sentAt = 0;
  let waitingSince: number | undefined;
  let timer: number | undefined;

  const flush = () => {
    let changes: Partial<Snapshot> | undefined;
    let field: keyof Snapshot;
    for (field in latest)
      if (JSON.stringify(latest[field]) !== JSON.stringify(sent[field]))
        changes = { ...changes, [field]: latest[field] };
    sent = latest;
    waitingSince = undefined;
    if (changes) {
      sentAt = performance.now();
      report(changes);
    }
  };

  return (snapshot, urgent, pace) => {
    const now = performance.now();
    const newView = snapshot.path !== sent.path;
    clearTimeout(timer);
    // What is still waiting belongs to the page view that ends here.
    if (newView && latest) flush();
    latest = snapshot;
    if (urgent || newView || snapshot.visible !== sent.visible || snapshot.loaded !== sent.loaded) return flush();

    waitingSince ??= now;
    const due = pace
      ? sentAt + pace
      : Math.max(sentAt + MIN_GAP_MS, Math.min(now + REST_MS, waitingSince + MAX_WAIT_MS));
    timer = setTimeout(flush, due - now);
  };
}
