/** The side of the page beyond which there is content: the right, or the left of a right-to-left page. */
export interface Edge {
  /** What holds the page's content: the root, or the pane of an app shell. */
  page: Element;
  /** How far the page can be moved. */
  pixels: number;
  /** How far beyond the edge the element's box ends. */
  boxReachOf(element: Element): number;
  /** The same with what spills out of the box, such as a long word. */
  reachOf(element: Element): number;
}

/** Browsers round both widths, so they can differ by this much on a sound page. */
const ROUNDING = 1;

/** Gives nothing if the page cannot be moved sideways. */
export function findEdge(pane: Element): Edge | undefined {
  const root = document.scrollingElement ?? document.documentElement;
  if (excessOf(root) > ROUNDING && documentMoves(root)) return edgeOf(document.documentElement, root);
  return pane !== root && excessOf(pane) > ROUNDING && paneIsTooNarrow(pane) ? edgeOf(pane, pane) : undefined;
}

const excessOf = (scroller: Element) => scroller.scrollWidth - scroller.clientWidth;

/** Containment keeps an element's content from widening the page, as clipping does. */
export const isContained = (style: CSSStyleDeclaration) =>
  /paint|layout|content|strict/.test(style.contain) || /auto|hidden/.test(style.contentVisibility);

function documentMoves(root: Element): boolean {
  const html = getComputedStyle(document.documentElement);
  const body = document.body ? getComputedStyle(document.body) : html;
  // The viewport takes its overflow from the root, or else from the body.
  const isClipped = /hidden|clip/.test((html.overflow === 'visible' ? body : html).overflowX);
  // A phone enlarges its viewport to the content's width even so.
  const isWidened = innerWidth >= root.scrollWidth - ROUNDING && innerHeight > root.clientHeight + ROUNDING;
  // Vertical text is meant to be scrolled sideways.
  return body.writingMode === 'horizontal-tb' && (!isClipped || isWidened);
}

/** A pane that is a row, that snaps, or that only wraps a table was made to be scrolled sideways. */
function paneIsTooNarrow(pane: Element): boolean {
  const { overflowX, display, flexDirection, scrollSnapType } = getComputedStyle(pane);
  const isRow = display.endsWith('flex') && flexDirection.startsWith('row') && pane.childElementCount > 1;
  const isWrapper = pane.querySelector(':scope > table:only-child');
  return /auto|scroll/.test(overflowX) && scrollSnapType === 'none' && !isRow && !isWrapper;
}

function edgeOf(page: Element, scroller: Element): Edge {
  const isRoot = page === document.documentElement;
  const isRightToLeft = getComputedStyle((isRoot && document.body) || page).direction === 'rtl';
  // Along the text's direction, so that the rest need not know which that is.
  const span = (element: Element): [start: number, end: number] => {
    const { left, right } = element.getBoundingClientRect();
    return isRightToLeft ? [-right, -left] : [left, right];
  };
  const margin = parseFloat(getComputedStyle(page)[isRightToLeft ? 'marginRight' : 'marginLeft']);
  // The root's box moves as the page scrolls, and a pane's stays.
  const position = () => span(page)[0] + scroller.clientWidth - (isRoot ? margin : Math.abs(page.scrollLeft));

  return {
    page,
    pixels: excessOf(scroller),
    boxReachOf: (element) => span(element)[1] - position(),
    reachOf(element) {
      const [start, end] = span(element);
      const style = element !== page && excessOf(element) > 0 && getComputedStyle(element);
      const spills = style && style.overflowX === 'visible' && !isContained(style);
      return Math.max(end, spills ? start + element.scrollWidth : end) - position();
    },
  };
}
