// The script learns the site's boundaries from the hub. Until then, this runs the script's check on those that .NET has brought.
import { createCheck } from '../page/check.js';
import { borderBox, createObserver, find } from '../page/elements.js';
import { createListen, followPage } from '../page/lifecycle.js';
import { createMedia } from '../page/media.js';
import type { Definition } from '../page/protocol.js';
import type { ViewportHub } from '../types.js';

const PROVISIONAL_RECHECK_MS = 250;

export interface StandIn {
  /** The ids that hold, with spaces between them. Undefined until the page has been seen. */
  evaluate(hub: ViewportHub): string | undefined;
  stop(): void;
}

export function createStandIn(boundaries: Definition[], onChange: () => void): StandIn {
  const lifetime = new AbortController();
  const listen = createListen(lifetime.signal);
  const ignore = () => {};
  const [matchesQuery] = createMedia(onChange, listen);
  const observe = createObserver(onChange, ignore, lifetime.signal);
  const check = createCheck();
  const selectors = boundaries.flatMap(({ element }) => element ?? []);
  let holds: string | undefined;
  let timer: number | undefined;
  followPage(onChange, ignore, ignore, listen);

  return {
    evaluate(hub) {
      const snapshot = hub.snapshot();
      if (!snapshot.width || matchMedia('print').matches) return holds;

      const elements = Object.fromEntries(selectors.map((selector) => [selector, borderBox(find(selector))]));
      observe([document.documentElement, document.body, ...selectors.map(find)], selectors.length);
      // No event tells when the scroll position starts to count.
      clearTimeout(timer);
      if (snapshot.provisional) timer = setTimeout(onChange, PROVISIONAL_RECHECK_MS);

      const [, holding] = check(boundaries, { ...snapshot, elements }, matchesQuery);
      holds = holding.map(({ id }) => id).join(' ');
      return holds;
    },
    stop() {
      lifetime.abort();
      observe([]);
    },
  };
}
