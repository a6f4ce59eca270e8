// Served as viewport-hub/panes.js, for a page with more content in the middle of the screen than its document scrolls.

const DIALOG = 'dialog, [role=dialog], [role=alertdialog], [aria-modal=true]';
const NOT_THE_PAGE = `pre, code, textarea, aside, nav, [role=complementary], [role=navigation], ${DIALOG}`;
const LEAST_SHARE_OF_HEIGHT = 0.6;
/** A header and a tab bar take about this much, which is most of a phone that lies on its side. */
const BARS_PX = 200;

let pane: Element | undefined;
let stopListening: (() => void) | undefined;

/**
 * Gives the element that scrolls in the document's place, or `false` if there is none. Gives nothing while a modal has
 * pinned or covered the page, so that the last position stands. `layers` are the elements in the middle of the screen,
 * topmost first.
 */
export function findPane(layers: Element[], offset: number, onScroll: () => void): Element | false | undefined {
  const stack = withShadows(layers);
  // A modal hides the layers under it, so the last pane stays a candidate.
  const scrollers = [...lineOf(document.querySelector('main, [role=main]')), ...[...stack].reverse(), pane].filter(
    isPane,
  );
  const found = scrollers.find((scroller) => scroller === pane || !isOverlay(scroller, stack));
  if (found !== pane) {
    stopListening?.();
    // Scrolling inside a shadow root is not heard outside it.
    found?.addEventListener('scroll', onScroll);
    stopListening = () => found?.removeEventListener('scroll', onScroll);
    pane = found;
  }
  return pane ?? (scrollers.length || layers.some((layer) => isPinned(layer, offset)) ? undefined : false);
}

/** The element and those around it, outermost first. */
const lineOf = (element: Element | null): Element[] => (element ? [...lineOf(element.parentElement), element] : []);

function withShadows(layers: Element[]): Element[] {
  const { clientWidth, clientHeight } = document.documentElement;
  return layers.flatMap((layer) => {
    const inner = layer.shadowRoot?.elementsFromPoint(clientWidth / 2, clientHeight / 2) ?? [];
    return [...withShadows(inner.filter((element) => element.getRootNode() === layer.shadowRoot)), layer];
  });
}

function isPane(element: Element | undefined): element is Element {
  const root = document.scrollingElement ?? document.documentElement;
  return (
    !!element &&
    element.scrollHeight > root.scrollHeight &&
    element.clientHeight > Math.min(root.clientHeight * LEAST_SHARE_OF_HEIGHT, root.clientHeight - BARS_PX) &&
    /auto|scroll/.test(getComputedStyle(element).overflowY) &&
    !element.closest(NOT_THE_PAGE) &&
    !element.querySelector(':scope > pre:only-child')
  );
}

/** It holds a dialog, or lies over content that is longer than the screen. */
function isOverlay(scroller: Element, stack: Element[]): boolean {
  const depth = stack.indexOf(scroller);
  const isCovered = (layer: Element) =>
    !layer.contains(scroller) && layer.getBoundingClientRect().height > scroller.clientHeight * 1.5;
  return (
    depth >= 0 &&
    stack.some((layer, index) => (scroller.contains(layer) ? layer.matches(DIALOG) : index > depth && isCovered(layer)))
  );
}

/** The document is back at its top, yet the content has stayed where it was on screen, or cannot be scrolled for now. */
function isPinned(layer: Element, offset: number): boolean {
  const isLocked = layer === document.body && getComputedStyle(layer).position === 'fixed';
  return offset ? layer.getBoundingClientRect().top < -offset / 2 : isLocked;
}
