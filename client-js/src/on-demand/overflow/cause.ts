import { type Edge, isContained } from './edge.js';
import { parentOf, type Work, walk } from './walk.js';
import { createSizing, findWidest } from './widths.js';

/** Finds the element to blame: what sticks out furthest or, if that was only stretched or pushed, what did so. */
export function* findCause(edge: Edge): Work<Element> {
  const { box, spill } = yield* findFurthest(edge);
  if (spill.reach > box.reach + 1) return spill.element;

  const { element } = box;
  const style = getComputedStyle(element);
  const parent = parentOf(element);
  const isMoved =
    style.transform !== 'none' || Math.min(parseFloat(style.marginLeft), parseFloat(style.marginRight)) < 0;
  if (isMoved || !parent) return element;

  const sizingOf = yield* createSizing();
  const isItem = /flex|grid/.test(getComputedStyle(parent).display) && style.position !== 'absolute';
  const shrinksToFit = /inline|table/.test(style.display) || style.float !== 'none' || style.position === 'absolute';
  const sizing = sizingOf(element);
  if (!isItem && sizing !== 'content' && !(sizing === 'auto' && shrinksToFit)) return element;

  // The items of a row or a grid stretch and push each other.
  const widest = yield* findWidest(isItem ? parent : element, sizingOf);
  const whole = isItem ? parent.scrollWidth : element.getBoundingClientRect().width;
  return holderOfLine(widest.width > whole / 2 ? widest.element : element);
}

/** Whether what is in flow, what is absolute and what is fixed would widen the page from here. */
type Counts = { flow: boolean; absolute: boolean; fixed: boolean };

/** Finds the outermost box that ends furthest out, and the innermost element whose content does. */
function* findFurthest({ page, pixels, boxReachOf, reachOf }: Edge) {
  let box = { element: page, reach: 0 };
  let spill = box;

  yield* walk<Counts>(page, { flow: true, absolute: true, fixed: false }, (element, style, outer) => {
    if (style.display === 'contents') return outer;
    const counts =
      element === page || outer[/absolute|fixed/.test(style.position) ? (style.position as 'fixed') : 'flow'];
    // Firefox adds an element's padding to what spills out of it, though the page does not grow by that.
    const reach = counts ? Math.min(reachOf(element), pixels) : 0;
    if (reach > 0 && element.getClientRects()[0]) {
      if (boxReachOf(element) > box.reach + 0.5) box = { element, reach: boxReachOf(element) };
      if (reach > spill.reach - 1) spill = { element, reach };
    }

    const flow = counts && (element === page || !clips(element, style));
    const holdsAll = style.transform !== 'none' || style.filter !== 'none' || isContained(style);
    const inner = {
      flow,
      absolute: holdsAll || style.position !== 'static' ? flow : outer.absolute,
      fixed: holdsAll ? flow : outer.fixed,
    };
    return inner.flow || inner.absolute ? inner : undefined;
  });
  return { box, spill };
}

function clips(element: Element, style: CSSStyleDeclaration): boolean {
  const isViewports = element === document.body && getComputedStyle(document.documentElement).overflow === 'visible';
  const isClosed = element.matches('details:not([open])') && element.scrollWidth <= element.clientWidth;
  return (
    isClosed || isContained(style) || (style.overflowX !== 'visible' && style.display !== 'inline' && !isViewports)
  );
}

/** A piece of a line that must not wrap is only pushed along by the rest. */
function holderOfLine(element: Element): Element {
  const parent = parentOf(element);
  const isPiece = parent && getComputedStyle(element).display === 'inline' && element.textContent;
  return isPiece && /^(pre|nowrap)$/.test(getComputedStyle(parent).whiteSpace) ? holderOfLine(parent) : element;
}
