import type { Snapshot } from '../types.js';
import { borderBox, createObserver, find } from './elements.js';
import { type Media, viewportLength } from './media.js';
import type { Definition, Probes } from './protocol.js';

const MAX_PATH_LENGTH = 2048;

/** Takes a snapshot with what these boundaries need, and watches the elements in it. */
export type Measure = (boundaries: Definition[], probes: Probes, leaving?: boolean) => Snapshot;

export function createMeasure(
  readFeatures: Media['readFeatures'],
  scrollRoot: string | undefined,
  onChange: () => void,
  signal: AbortSignal,
): Measure {
  const observe = createObserver(onChange, signal);
  let lastPath: string | undefined;
  let view = 0;
  let maxScrollTop = 0;

  return (boundaries, probes, leaving) => {
    const scroller = find(scrollRoot);
    const { scrollTop, scrollHeight, clientHeight } = scroller ?? document.scrollingElement ?? document.documentElement;
    // With a phone's address bar out of the way, more is in view than the root's clientHeight says.
    const inView = Math.max(clientHeight, scroller ? 0 : innerHeight);
    const watched = [document.documentElement, document.body, scroller];
    const elements: Snapshot['elements'] = {};
    let bySelector = scrollRoot;

    for (const { element: key, getElement } of boundaries) {
      if (!key) continue;
      const element = getElement?.() ?? find(key);
      if (!getElement) bySelector = key;
      elements[key] = borderBox(element);
      watched.push(element);
    }
    observe(watched, bySelector);

    const path = location.pathname.slice(0, MAX_PATH_LENGTH);
    const offset = Math.max(0, Math.min(scrollTop, scrollHeight - inView));
    const [{ domInteractive, domComplete } = {}] = performance.getEntriesByType(
      'navigation',
    ) as PerformanceNavigationTiming[];
    if (path !== lastPath) {
      lastPath = path;
      view++;
      maxScrollTop = 0;
    }
    maxScrollTop = Math.max(maxScrollTop, offset);

    return {
      width: viewportLength('width', innerWidth),
      height: viewportLength('height', innerHeight),
      scrollTop: offset,
      maxScrollTop,
      scrollHeight,
      clientHeight: inView,
      visible: !document.hidden && !leaving,
      focused: document.hasFocus(),
      loaded: document.readyState,
      domInteractive,
      domComplete,
      path,
      view,
      ...readFeatures(probes),
      elements,
    };
  };
}
