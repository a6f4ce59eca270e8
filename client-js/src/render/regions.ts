// Served as viewport-hub/regions.js. Has the server render live regions again when the page's answers differ from theirs.
import { connection, watchConnection } from '../bindings/connection.js';
import { warn } from '../page/warn.js';
import type { ViewportHub } from '../types.js';
import { describePage, holding } from './describe.js';
import { noteServed, swap } from './swap.js';

/** Those asked for since the last crossing. A server that answers wrongly is asked once, not for ever. */
const asked = new WeakSet<Element>();
let inFlight: AbortController | undefined;
let lastHolding: string | undefined;

/** The attribute maps lists of ids to whether any of them held for the server. */
function isStale(region: HTMLElement, hub: ViewportHub): boolean {
  const answers: Record<string, boolean> = JSON.parse(region.dataset.viewportRegion || '{}');
  return Object.entries(answers).some(([ids, held]) => ids.split(' ').some(hub.matches) !== held);
}

function sync(): void {
  const regions = [...document.querySelectorAll<HTMLElement>('[data-viewport-region]')];
  regions.forEach(noteServed);

  const [hub, hasAnswered] = connection();
  if (!hub || !hasAnswered) return;

  if (!inFlight || holding() !== lastHolding) {
    // The latest answer wins: whatever is under way was asked for a state that has passed.
    inFlight?.abort();
    inFlight = new AbortController();
    lastHolding = holding();
    for (const region of regions) asked.delete(region);
  }

  const stale = regions.filter((region) => !asked.has(region) && isStale(region, hub));
  for (const region of stale) asked.add(region);
  for (const source of new Set(stale.map(sourceOf))) {
    const same = stale.filter((region) => sourceOf(region) === source);
    refresh(same, source, describePage(hub), inFlight.signal);
  }
}

const sourceOf = (region: HTMLElement): string => region.dataset.viewportSrc ?? location.href;

async function refresh(regions: HTMLElement[], source: string, description: string, signal: AbortSignal) {
  try {
    const headers = { 'Viewport-Hub': description, Accept: 'text/html' };
    const response = await fetch(source, { headers, signal, cache: 'no-store', mode: 'same-origin' });
    // An error page answers with the same status each time, so that is no failure.
    const isAsBefore = regions.every((region) => region.dataset.viewportStatus === `${response.status}`);
    if (!response.ok && !isAsBefore) throw new Error(`${source} answered ${response.status}.`);
    const html = await response.text();
    if (signal.aborted) return;

    // Unlike a document, a template also takes a bare table row or body.
    const answer = document.createElement('template');
    answer.innerHTML = html;
    for (const region of regions) {
      // Swapping an outer region may have removed this one.
      if (!region.isConnected) continue;
      const fresh = answer.content.getElementById(region.id);
      if (fresh?.hasAttribute('data-viewport-region')) swap(region, fresh);
      else warn(`${source} has no live region #${region.id}.`);
    }
  } catch (error) {
    if (signal.aborted) return;
    for (const region of regions) asked.delete(region);
    warn(error);
  }
}

watchConnection(sync);
for (const type of ['online', 'pageshow', 'focus']) addEventListener(type, sync);
sync();
