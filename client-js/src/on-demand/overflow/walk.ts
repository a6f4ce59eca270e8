import { later, now } from '../../page/host.js';

const SLICE_MS = 8;

/** Work that may be interrupted wherever it yields. */
export type Work<Result> = Generator<undefined, Result>;

/** Does the work a little at a time, so that the page stays responsive. */
export async function inSlices<Result>(work: Work<Result>): Promise<Result> {
  for (;;) {
    await new Promise<void>((resolve) => later(resolve, 0));
    for (const until = now() + SLICE_MS; now() < until; ) {
      const step = work.next();
      if (step.done) return step.value;
    }
  }
}

/** The children that are drawn in the element, also through shadow roots and slots. */
export function childrenOf(element: Element): Element[] {
  if (element.localName === 'svg') return [];
  const slotted = (element as HTMLSlotElement).assignedElements?.();
  return slotted?.length ? slotted : [...(element.shadowRoot ?? element).children];
}

export const parentOf = (element: Element): Element | undefined =>
  element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;

/**
 * Visits `top` and the elements in it, in the document's order. `visit` gives what it wants to be told at the element's
 * children, or nothing to pass them over.
 */
export function* walk<State>(
  top: Element,
  first: State,
  visit: (element: Element, style: CSSStyleDeclaration, state: State) => State | undefined,
): Work<void> {
  const stack: [Element, State][] = [[top, first]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [element, state] = next;
    const style = getComputedStyle(element);
    const inner = style.display === 'none' ? undefined : visit(element, style, state);
    if (inner !== undefined) for (const child of childrenOf(element).reverse()) stack.push([child, inner]);
    yield;
  }
}
