import { createListen, followPage } from '../page/lifecycle.js';
import { observeSize, type Stop, stopAll } from '../primitives/observe.js';
import type { Snapshot } from '../types.js';
import { connection, watchConnection } from './connection.js';

const listeners = new Set<() => void>();
let stop: Stop | undefined;
let latest: Snapshot | undefined;

/** Taking a snapshot reads the layout, so all components share one until the page changes. */
export function currentSnapshot(): Snapshot | undefined {
  if (!latest) {
    latest = connection()[0]?.snapshot();
    // With nobody watching, nothing would say that it has gone stale.
    if (!stop) queueMicrotask(expire);
  }
  return latest;
}

export function watchSnapshots(onChange: () => void): Stop {
  listeners.add(onChange);
  stop ??= start();
  return () => {
    listeners.delete(onChange);
    if (listeners.size) return;
    stop?.();
    stop = latest = undefined;
  };
}

function expire(): void {
  latest = undefined;
  for (const listener of [...listeners]) listener();
}

function start(): Stop {
  const lifetime = new AbortController();
  followPage(expire, () => {}, expire, createListen(lifetime.signal));
  return stopAll(
    () => lifetime.abort(),
    watchConnection(expire),
    observeSize(document.body ?? document.documentElement, expire),
  );
}
