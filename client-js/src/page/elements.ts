import type { Size } from '../types.js';

export function find(selector: string | undefined): Element | null {
  try {
    return selector ? document.querySelector(selector) : null;
  } catch {
    // A selector that this browser cannot parse matches nothing, as in a stylesheet.
    return null;
  }
}

export function borderBox(element: Element | null): Size | null {
  if (!element?.getClientRects()[0]) return null;
  const { width, height } = element.getBoundingClientRect();
  // The rectangle keeps fractions but follows transforms; the offsets do neither.
  const untransformed = (exact: number, rounded: number) => (Math.abs(exact - rounded) >= 1 ? rounded : exact);
  return {
    width: untransformed(width, (element as HTMLElement).offsetWidth),
    height: untransformed(height, (element as HTMLElement).offsetHeight),
  };
}

export type Observe = (elements: (Element | null)[], watchesDocument?: unknown) => void;

/**
 * Watches the sizes of the elements given. A DOM mutation calls `onChange` only with `watchesDocument`, or if the
 * address has changed too.
 */
export function createObserver(onChange: () => void, onMutation: () => void, signal: AbortSignal): Observe {
  let frame = 0;
  let quietAddress: string;

  // Waiting for the next frame keeps a listener that resizes its element out of a ResizeObserver loop.
  const schedule = () => {
    if (frame) return;
    frame = requestAnimationFrame(() => {
      frame = 0;
      onChange();
    });
  };
  const sizes = new ResizeObserver(schedule);
  const mutations = new MutationObserver(() => {
    onMutation();
    if (quietAddress !== location.href) schedule();
  });

  return (elements, watchesDocument) => {
    quietAddress = watchesDocument ? '' : location.href;
    // Browsers pass over an element that is observed already.
    for (const element of elements) if (element) sizes.observe(element, { box: 'border-box' });
    mutations.observe(document, {
      subtree: true,
      childList: true,
      attributes: true,
      attributeFilter: watchesDocument ? undefined : ['data-viewport'],
    });
    if (signal.aborted) {
      sizes.disconnect();
      mutations.disconnect();
    }
  };
}
