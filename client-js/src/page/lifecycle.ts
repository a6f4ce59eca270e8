import { later } from './host.js';

/** `types` are separated by spaces. */
export type Listen = (types: string, listener: (event: Event) => void, target?: EventTarget | null) => void;

/** Capturing on the window also hears the document's events, and the scrolling of inner elements. */
export const createListen =
  (signal: AbortSignal): Listen =>
  (types, listener, target = window) => {
    for (const type of types.split(' ')) target?.addEventListener?.(type, listener, { signal, capture: true });
  };

/** Listens for whatever changes a snapshot, and for the moments at which to connect and to let go. */
export function followPage(onChange: () => void, onPresent: () => void, onLeave: () => void, listen: Listen): void {
  let left: boolean;

  const checkPresence = () => {
    if (!left && !(document as { prerendering?: boolean }).prerendering) onPresent();
  };

  listen('resize scroll focus blur visibilitychange readystatechange', onChange);
  listen('scroll', onChange, window.visualViewport);
  // An open socket would keep the page out of the back/forward cache.
  listen('pagehide', () => {
    left = true;
    onLeave();
  });
  listen('pageshow', () => {
    left = false;
  });
  listen('pageshow online resume prerenderingchange visibilitychange', checkPresence);
  // Without the Navigation API, a click is the only sign that a pushState may follow. The script does not patch
  // `history`.
  const lookLater = () => [0, 300, 3000].map((delay) => later(onChange, delay));
  listen('popstate click', lookLater);
  listen('currententrychange', lookLater, (window as { navigation?: EventTarget }).navigation);
  checkPresence();
}
