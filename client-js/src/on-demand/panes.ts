// Served as viewport-hub/panes.js, for a page with more content in the middle of the screen than its document scrolls.

const NOT_THE_PAGE = 'pre, code, textarea, aside, nav, dialog, [role=dialog], [role=complementary], [role=navigation]';
const LEAST_SHARE_OF_HEIGHT = 0.6;

let pane: Element | undefined;
let stopListening: (() => void) | undefined;

/**
 * Gives the element that scrolls in the document's place, or `false` if there is none. Gives nothing while a modal has
 * pinned the page, so that the last position stands. `layers` are the elements in the middle of the screen, topmost first.
 */
export function findPane(layers: Element[], offset: number, onScroll: () => void): Element | false | undefined {
  // A modal hides the layers under it, so the last pane stays in the running.
  const found = [...withShadows(layers).reverse(), pane].find(isPane);
  if (found !== pane) {
    stopListening?.();
    // Scrolling inside a shadow root is not heard outside it.
    found?.addEventListener('scroll', onScroll);
    stopListening = () => found?.removeEventListener('scroll', onScroll);
    pane = found;
  }
  return pane ?? (layers.some((layer) => isPinned(layer, offset)) ? undefined : false);
}

function withShadows(layers: Element[]): Element[] {
  const { clientWidth, clientHeight } = document.documentElement;
  return layers.flatMap((layer) => {
    const inner = layer.shadowRoot?.elementsFromPoint(clientWidth / 2, clientHeight / 2) ?? [];
    return [...withShadows(inner.filter((element) => element.getRootNode() === layer.shadowRoot)), layer];
  });
}

function isPane(element: Element | undefined): boolean {
  const root = document.scrollingElement ?? document.documentElement;
  return (
    !!element &&
    element.scrollHeight > root.scrollHeight &&
    element.clientHeight > root.clientHeight * LEAST_SHARE_OF_HEIGHT &&
    /auto|scroll/.test(getComputedStyle(element).overflowY) &&
    !element.closest(NOT_THE_PAGE) &&
    !element.querySelector(':scope > pre:only-child')
  );
}

/** The document is back at its top, yet the content has stayed where it was on screen, or cannot be scrolled for now. */
function isPinned(layer: Element, offset: number): boolean {
  const isLocked = layer === document.body && getComputedStyle(layer).position === 'fixed';
  return offset ? layer.getBoundingClientRect().top < -offset / 2 : isLocked;
}
