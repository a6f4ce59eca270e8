import type { Snapshot } from '../types.js';
import type { Position } from './scroller.js';

/** A scroll that a router animates has ended when it pauses for this long. */
const REST_MS = 400;
/** How long to wait before trusting a position that nobody scrolled to, or content that may be a placeholder. */
const DWELL_MS = 3000;

const isLoaded = () =>
  document.readyState === 'complete' && ![...document.images].some((image) => !image.complete && image.offsetParent);

type View = Pick<Snapshot, 'view' | 'maxScrollTop' | 'provisional'>;

/** Also gives the time at which to look again, if time alone can settle the position. */
export type FollowView = (
  path: string,
  position: Position,
  contentIsGone: boolean,
  time: number,
) => [view: View, dueAt: number];

/**
 * Counts page views, and says whether the scroll position is this view's own. Routers change the address, the content
 * and the position in any order and at any pace, so it goes by what has happened since the address changed.
 */
export function createView(): FollowView {
  let lastPath = '';
  let lastOffset: number;
  let lastHeight: number;
  let startedAt: number;
  let changedAt: number;
  let view = 0;
  let maxScrollTop = 0;
  let isSettled: boolean;
  /** The content is no longer that of the view before. */
  let isOwnContent: boolean;
  /** The position was chosen, by the reader, a router or the browser. */
  let wasMoved: boolean;

  return (path, { scrollTop: offset, scrollHeight: height, clientHeight: inView }, contentIsGone, time) => {
    if (unescape(path) !== unescape(lastPath)) {
      wasMoved = isOwnContent = !view++;
      isSettled = false;
      maxScrollTop = 0;
      startedAt = changedAt = time;
    }
    const way = offset - lastOffset;
    const growth = height - lastHeight;
    const hasChanged = growth || (contentIsGone && !isOwnContent);
    if (hasChanged) isOwnContent = true;
    const isShort = height < 2 * inView;
    // Content that shrinks, or changes before anybody has scrolled, is being replaced.
    if (growth < 0) isSettled = wasMoved = false;
    if (growth && !maxScrollTop) isSettled = false;

    // The browser keeps the position within content that shrinks, and moves it along with content that changes above.
    if (way && !(growth && (Math.abs(way - growth) < 2 || height - inView - offset < 2))) wasMoved = true;
    // Only scrolling down after a pause counts, since a router's smooth scroll to the top can jump down when the
    // content arrives.
    const startsDown = way > 0 && !growth && (view < 2 || time - changedAt > REST_MS);
    // An endless feed changes the address but keeps its content, so after a while scrolling counts there too.
    const isReading = startsDown && (!lastOffset || (!isShort && (isOwnContent || time - startedAt > DWELL_MS)));
    if (way || hasChanged) changedAt = time;

    const mustDwell = isShort || (offset && !(wasMoved && isOwnContent));
    const dueAt = changedAt + (mustDwell ? DWELL_MS : offset && REST_MS);
    isSettled ||=
      (isReading || (time >= dueAt && (isOwnContent || (wasMoved && offset > 0)))) &&
      ((offset > 0 && !isShort) || isLoaded()) &&
      !document.hidden;

    if (isSettled) maxScrollTop = Math.max(maxScrollTop, offset);
    lastPath = path;
    lastOffset = offset;
    lastHeight = height;
    return [{ view, maxScrollTop, provisional: !isSettled && height > inView }, isSettled ? 0 : dueAt];
  };
}
