import { now } from '../../page/host.js';
import type { Snapshot } from '../../types.js';
import { createShare } from './share.js';

const SEEN_PERCENT = 50;
/** How long a router may take to replace the content, after it has changed the address. */
const LEFT_OVER_MS = 3000;
/** Nothing tells when an element has faded in. */
const LOOK_AGAIN_SECONDS = 0.25;

interface Seen {
  /** Neither is given while it is not known. */
  percent: number | undefined;
  longest: number | undefined;
  /** The seconds for which it has been in view, if it is now. */
  streak: number | undefined;
  lookAgainIn: number;
}

/** Follows what is seen of whichever element one selector names. */
export interface Sight {
  /** `edges` are the percentages that matter. `isMilestone` says that an enter could not be taken back. */
  read(element: Element | null, snapshot: Snapshot, edges: number[], isMilestone: boolean): Seen;
  stop(): void;
}

export function createSight(onChange: () => void): Sight {
  const share = createShare(onChange);
  let view: number | undefined;
  let isKnown = false;
  let longest = 0;
  let since: number | undefined;
  /** The element of the page view before, which may be about to go. */
  let leftOver: { element: Element | null; until: number } | undefined;

  const read: Sight['read'] = (element, snapshot, edges, isMilestone) => {
    const time = now();
    if (snapshot.view !== view) {
      leftOver = view ? { element, until: time + LEFT_OVER_MS } : undefined;
      [view, longest, since] = [snapshot.view, 0, undefined];
      share.doubt();
    }
    if (since !== undefined) longest = Math.max(longest, time - since);

    const [onScreen, isFresh] = share.read(element, [...edges, SEEN_PERCENT]);
    if (leftOver && isFresh && (leftOver.element !== element || time > leftOver.until || !snapshot.provisional))
      leftOver = undefined;
    // Once there is a value, the last one stands for the frame that the browser takes to look at a new element.
    isKnown ||= isFresh || !snapshot.visible;
    const isFaded =
      !!onScreen && element?.checkVisibility?.({ opacityProperty: true, visibilityProperty: true }) === false;
    const percent = snapshot.visible && !isFaded ? onScreen : 0;
    since = percent >= SEEN_PERCENT && !leftOver ? (since ?? time) : undefined;

    return {
      percent: isKnown && !(isMilestone && leftOver) ? percent : undefined,
      longest: isKnown ? Math.floor(longest) / 1000 : undefined,
      streak: since === undefined ? undefined : Math.floor(time - since) / 1000,
      lookAgainIn: snapshot.visible && (leftOver || (isFaded && !snapshot.idle)) ? LOOK_AGAIN_SECONDS : Infinity,
    };
  };

  return { read, stop: share.stop };
}
