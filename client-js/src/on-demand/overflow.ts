// Served as viewport-hub/overflow.js, for a page whose content is wider than the page.
import { later, now } from '../page/host.js';
import type { Snapshot } from '../types.js';
import { findCause } from './overflow/cause.js';
import { type Edge, findEdge } from './overflow/edge.js';
import { selectorOf } from './overflow/selector.js';
import { inSlices } from './overflow/walk.js';

/** Overflow counts once it has stood still for this long, since scripts often put a layout right a moment late. */
const STILL_MS = 700;
/** What has been moved aside may be waiting for its entrance. */
const ENTRANCE_MS = 3000;
/** What keeps moving for this long, as a ticker does, will not end by itself. */
const RESTLESS_MS = 6000;
const LOOK_AGAIN_MS = 250;
const LOOK_AGAIN_WHEN_REPORTED_MS = 1000;
/** Another search follows only if the last one's element has stopped being the cause. */
const MAX_SEARCHES_AT_A_WIDTH = 3;

type Overflow = Pick<Snapshot, 'overflow' | 'overflowElement'>;

/** `gap` is how far the overflow went beyond the element. While that stays the same, the element is still the cause. */
type Cause = { element: Element; selector: string; gap: number };

/** Gives a snapshot's fields on overflow. `scroller` is the root, or the pane that scrolls in its place. */
export type ReadOverflow = (snapshot: Snapshot, scroller: Element) => Overflow;

export function create(onChange: () => void, signal: AbortSignal): ReadOverflow {
  let result: Overflow = {};
  let last: { view?: number; width?: number; pixels?: number } = {};
  let startedAt = 0;
  let changedAt = 0;
  let cause: Cause | undefined;
  let searches = 0;
  let isSearching = false;
  let timer: number | undefined;

  const search = async (edge: Edge) => {
    const began = changedAt;
    searches++;
    isSearching = true;
    // The fault is real even if a page's own globals break the search.
    const element = await inSlices(findCause(edge)).catch(() => edge.page);
    isSearching = false;
    // The layout of a search's last slice must be that of its first.
    if (began === changedAt || now() - startedAt > RESTLESS_MS)
      cause = { element, selector: selectorOf(element), gap: edge.pixels - edge.reachOf(element) };
    onChange();
  };

  return ({ view, width, visible, idle }, scroller) => {
    if (signal.aborted || matchMedia('print').matches) return result;
    const edge = findEdge(scroller);
    const pixels = edge?.pixels ?? 0;
    const time = now();
    const wasReported = !!result.overflow && view === last.view;
    // A hidden tab holds back the scripts that would finish its layout.
    const isReady = visible && document.readyState === 'complete' && document.fonts.status === 'loaded';

    if (view !== last.view) cause = undefined;
    if (view !== last.view || width !== last.width) searches = 0;
    if (view !== last.view || width !== last.width || !last.pixels || !isReady) startedAt = changedAt = time;
    if (pixels !== last.pixels) changedAt = time;
    last = { view, width, pixels };
    clearTimeout(timer);

    // A page that has never had a fault sends neither field.
    if (result.overflow) result = { overflow: 0, overflowElement: '' };
    if (!edge) return result;

    const known =
      cause?.element.isConnected && Math.abs(pixels - edge.reachOf(cause.element) - cause.gap) <= 2 && cause;
    const isAtRest = (time - changedAt >= STILL_MS || time - startedAt > RESTLESS_MS) && !isAnimated(edge);
    const maySearch = searches < MAX_SEARCHES_AT_A_WIDTH;
    if (isAtRest && !known && !isSearching && maySearch) search(edge);

    const mayEnter = known && getComputedStyle(known.element).transform !== 'none' && time - startedAt < ENTRANCE_MS;
    if (wasReported || (isAtRest && !isSearching && (known ? !mayEnter : !maySearch)))
      result = { overflow: pixels, overflowElement: known ? known.selector : maySearch ? '' : (cause?.selector ?? '') };

    // Overflow can end with no change that the script would notice.
    if (visible && !(idle && (result.overflow || !isReady)))
      timer = later(onChange, result.overflowElement ? LOOK_AGAIN_WHEN_REPORTED_MS : LOOK_AGAIN_MS);
    return result;
  };
}

/** Whether something that sticks out is in an animation or a transition that will end. */
const isAnimated = (edge: Edge) =>
  document.getAnimations().some(({ effect, playState }) => {
    const target = (effect as KeyframeEffect | null)?.target;
    const willEnd = playState === 'running' && Number.isFinite(effect?.getComputedTiming().endTime);
    return willEnd && target && edge.reachOf(target) > 1;
  });
