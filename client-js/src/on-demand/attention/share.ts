const EVERY_PERCENT = Array(101)
  .fill(0)
  .map((_, percent) => percent / 100);

/** Follows the percentage of an element that is on screen. */
interface Share {
  /** The percentage is fresh if the browser has looked at this element since the last `doubt`. */
  read(element: Element | null, edges: number[]): [percent: number, isFresh: boolean];
  doubt(): void;
  stop(): void;
}

/** It calls `onChange` when the percentage becomes fresh, leaves or reaches 0, or meets one of the last `edges`. */
export function createShare(onChange: () => void): Share {
  let watched: Element | null = null;
  let percent = 0;
  let isFresh = false;
  let touches = false;
  let edges: number[] = [];

  const observer = new IntersectionObserver(
    (entries) => {
      const entry = entries.filter(({ target }) => target === watched).pop();
      if (!entry) return;
      const [low, high] = [Math.min, Math.max].map((pick) => pick(percent, percentOf(entry))) as [number, number];
      const matters = !isFresh || (low < high && [0, ...edges].some((edge) => edge >= low && edge <= high));
      [percent, isFresh, touches] = [percentOf(entry), true, entry.isIntersecting];
      if (matters) onChange();
    },
    { threshold: EVERY_PERCENT },
  );

  return {
    read(element, newEdges) {
      edges = newEdges;
      if (element !== watched) isFresh = false;
      if (!element) [percent, isFresh, touches] = [0, true, false];
      // The thresholds are shares of the whole element, which are far apart on a tall one. Observing anew gives an exact
      // entry with the next frame.
      if (element !== watched || !isFresh || touches) {
        observer.disconnect();
        if (element) observer.observe(element);
      }
      watched = element;
      return [percent, isFresh];
    },
    doubt() {
      observer.takeRecords();
      isFresh = false;
    },
    stop: () => observer.disconnect(),
  };
}

function percentOf({ isIntersecting, intersectionRect, boundingClientRect, rootBounds }: IntersectionObserverEntry) {
  // A frame from another origin is not told the size of the viewport.
  const { clientWidth, clientHeight } = document.scrollingElement ?? document.documentElement;
  const screen = rootBounds ?? { width: clientWidth, height: clientHeight };
  const along = (axis: 'width' | 'height') => {
    const [shown, most] = [intersectionRect[axis], Math.min(boundingClientRect[axis], screen[axis])];
    // Scrolling stops at whole pixels, which can leave a fraction of one out.
    return !most || (shown > 0 && most - shown < 1) ? 1 : shown / most;
  };
  return isIntersecting ? Math.round(1000 * along('width') * along('height')) / 10 : 0;
}
