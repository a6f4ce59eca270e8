import type { Snapshot } from '../types.js';
import { find } from './elements.js';
import type { Use } from './modules.js';

/** Where the reader is in the content. */
export type Position = Pick<Snapshot, 'scrollTop' | 'scrollHeight' | 'clientHeight'>;

export type ReadPosition = (width: number) => [
  position: Position,
  /** What was in the middle of the screen has left the document, or has other text. */
  contentIsGone: boolean,
  scroller: Element,
];

/** Reads what scrolls: the element that the site names, the document, or the pane in the middle of an app shell. */
export function createScroller(scrollRoot: string | undefined, use: Use, onChange: () => void): ReadPosition {
  let position: Position = { scrollTop: 0, scrollHeight: 0, clientHeight: 0 };
  let landmark: Element | undefined;
  let text: string | undefined;

  return (width) => {
    const root = document.scrollingElement ?? document.documentElement;
    const layers = [...document.elementsFromPoint(width / 2, root.clientHeight / 2), document.body ?? root];
    const contentIsGone = !landmark?.isConnected || landmark.textContent !== text;
    const mayHavePane =
      root.scrollHeight < root.clientHeight * 1.5 && layers.some((layer) => layer.scrollHeight > root.scrollHeight);
    const scroller = find(scrollRoot) ?? (mayHavePane && use('panes').findPane?.(layers, position.scrollTop, onChange));

    if (scroller !== undefined) {
      const { scrollTop, scrollHeight, clientHeight } = scroller || root;
      // With a phone's address bar out of the way, more is in view than the root says. And where wide content has
      // stretched the layout, it is the visual viewport that scrolls.
      const { height = 0, scale = 1, pageTop = 0 } = (!scroller && window.visualViewport) || {};
      const inView = Math.max(clientHeight, (height * scale) | 0);
      const offset = Math.max(0, Math.min(scrollHeight - inView, Math.max(scrollTop, pageTop + height - inView)));
      position = { scrollTop: offset, scrollHeight, clientHeight: inView };
    }
    // During a view transition the root covers everything.
    if (layers[0] !== root) landmark = layers[0];
    text = landmark?.textContent;
    return [position, contentIsGone, scroller || root];
  };
}

/** A quick test, which keeps a sound page from loading the module that decides. */
export function mayOverflow(scroller: Element, width: number): boolean {
  // A root that sets no overflow takes the body's. And a phone widens its viewport even if that clips.
  const owner = () => (getComputedStyle(scroller).overflowX === 'visible' ? (document.body ?? scroller) : scroller);
  return (
    scroller.scrollWidth > scroller.clientWidth + 1 &&
    (innerWidth > width + 1 || !/hidden|clip/.test(getComputedStyle(owner()).overflowX))
  );
}
