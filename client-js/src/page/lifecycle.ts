/** Routers change the address first, and the content and scroll position a moment later. */
const ROUTER_SETTLE_MS = 100;

/** Listens for whatever changes a snapshot, and for the moments at which to connect and to let go. */
export function followPage(
  onChange: () => void,
  onPresent: () => void,
  onLeave: () => void,
  signal: AbortSignal,
): void {
  const { navigation } = window as { navigation?: EventTarget };
  let left = false;

  // Capturing on the window also hears the document's events, and the scrolling of inner elements.
  const listen = (types: string, listener: (event: Event) => void, target: EventTarget = window) => {
    for (const type of types.split(' ')) target.addEventListener(type, listener, { signal, capture: true });
  };
  const checkPresence = () => {
    if (!left && !(document as { prerendering?: boolean }).prerendering) onPresent();
  };

  listen('resize scroll focus blur visibilitychange readystatechange', onChange);
  // An open socket would keep the page out of the back/forward cache.
  listen('pagehide pageshow', ({ type }) => {
    left = type === 'pagehide';
    if (left) onLeave();
  });
  listen('pageshow online resume prerenderingchange visibilitychange', checkPresence);
  // Without the Navigation API a click is the best sign of a pushState, short of patching the host's history.
  listen(
    navigation ? 'currententrychange' : 'popstate click',
    () => setTimeout(onChange, ROUTER_SETTLE_MS),
    navigation,
  );
  checkPresence();
}
