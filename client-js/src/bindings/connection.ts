// Follows the global `viewportHub`, whether it comes before or after the components.
import type { Stop } from '../primitives/observe.js';
import type { ViewportHub } from '../types.js';

const RECHECK_MS = 500;

const listeners = new Set<() => void>();
let followed: ViewportHub | undefined;
let answered: ViewportHub | undefined;
let started = false;

/** The page's connection, and whether the hub has told it of the site's boundaries. */
export function connection(): [hub: ViewportHub | undefined, hasAnswered: boolean] {
  follow();
  return [followed, followed === answered && !!followed];
}

/** Calls `onChange` when a connection comes, when the hub first answers, and at each crossing. */
export function watchConnection(onChange: () => void): Stop {
  follow();
  listeners.add(onChange);
  return () => listeners.delete(onChange);
}

function notify(): void {
  for (const listener of [...listeners]) listener();
}

function follow(): void {
  if (!started) {
    started = true;
    addEventListener('viewporthub', () => {
      follow();
      notify();
    });
    // Unlike the `cross` event, the attribute also tells of silent boundaries.
    new MutationObserver(() => {
      if (followed?.status === 'connected') answered = followed;
      notify();
    }).observe(document.documentElement, { attributeFilter: ['data-viewport'] });
  }
  const hub = window.viewportHub;
  if (hub === followed || !hub?.ready) return;
  followed = hub;
  hub.ready.then(() => awaitAnswer(hub, true));
}

/**
 * `ready` also resolves when the hub cannot be reached. If the page connects later and no boundary holds, no event says
 * so, which is why this polls. A new connection gets one more interval for its crossings to arrive.
 */
function awaitAnswer(hub: ViewportHub, wasConnected: boolean): void {
  if (hub !== followed || hub === answered || hub.status === 'stopped') return;
  const connected = hub.status === 'connected';
  if (connected && wasConnected) {
    answered = hub;
    notify();
  } else {
    setTimeout(awaitAnswer, RECHECK_MS, hub, connected);
  }
}
