import type { ReadAttention } from '../on-demand/attention.js';
import type { ReadOverflow } from '../on-demand/overflow.js';
import type { ConnectOptions, Snapshot } from '../types.js';
import { applies } from './check.js';
import { borderBox, find, type Observe } from './elements.js';
import { later, now } from './host.js';
import type { Listen } from './lifecycle.js';
import { type ReadFeatures, viewportLength } from './media.js';
import type { Use } from './modules.js';
import { type Definition, isAttention, type Probes } from './protocol.js';
import { createScroller, mayOverflow } from './scroller.js';
import { createView } from './view.js';

const IDLE_AFTER_MS = 30_000;
const MAX_PATH_LENGTH = 2048;

/** Takes a snapshot with what these boundaries need, and watches the elements in it. */
export type Measure = (boundaries: Definition[], probes: Probes, leaving?: boolean) => Snapshot;

export function createMeasure(
  readFeatures: ReadFeatures,
  observe: Observe,
  options: ConnectOptions,
  onChange: () => void,
  listen: Listen,
  use: Use,
  signal: AbortSignal,
): Measure {
  const readPosition = createScroller(options.scrollRoot, use, onChange);
  const followView = createView();
  let inputAt = now();
  let timer: number | undefined;
  let readOverflow: ReadOverflow | undefined;
  let readAttention: ReadAttention | undefined;

  listen('pointerdown pointermove keydown wheel focus', () => {
    if (now() >= inputAt + IDLE_AFTER_MS) later(onChange, 0);
    inputAt = now();
  });

  return (boundaries, probes, leaving) => {
    const time = now();
    const width = viewportLength('width', innerWidth);
    const address = (options.hash ?? options.query) == null ? undefined : use('address');
    const path = address?.then ? '' : (address?.readPath?.(options) ?? location.pathname).slice(0, MAX_PATH_LENGTH);
    const [position, contentIsGone, scroller] = readPosition(width);
    const [view, settlesAt] = followView(path, position, contentIsGone, time);
    const timing = window.performance?.getEntriesByType?.('navigation')?.[0] as PerformanceNavigationTiming | undefined;
    const watched = [find(options.scrollRoot), document.documentElement, document.body];
    const elements: Snapshot['elements'] = {};
    let bySelector = options.scrollRoot;

    for (const { element: key, node } of boundaries) {
      if (!key) continue;
      const element = node?.() ?? find(key);
      if (!node) bySelector = key;
      elements[key] = borderBox(element);
      watched.push(element);
    }
    observe(watched, bySelector || view.provisional);

    const dueAt = settlesAt > time ? settlesAt : inputAt + IDLE_AFTER_MS;
    clearTimeout(timer);
    if (dueAt > time && !signal.aborted) timer = later(onChange, dueAt - time);

    if (mayOverflow(scroller, width)) readOverflow ??= use('overflow').create?.(onChange, signal);
    for (const boundary of boundaries)
      if (isAttention(boundary.metric) && applies(boundary, path))
        readAttention ??= use('attention').create?.(onChange, signal, inputAt);

    const snapshot: Snapshot = {
      width,
      height: viewportLength('height', innerHeight),
      ...position,
      ...view,
      visible: !document.hidden && !leaving,
      focused: document.hasFocus(),
      idle: time >= inputAt + IDLE_AFTER_MS,
      loaded: document.readyState,
      domInteractive: timing?.domInteractive,
      domComplete: timing?.domComplete,
      path,
      fullPath: address && path,
      framed: window !== top,
      gpc: (navigator as { globalPrivacyControl?: boolean }).globalPrivacyControl,
      ...readFeatures(probes),
      elements,
    };
    return { ...snapshot, ...readOverflow?.(snapshot, scroller), ...readAttention?.(snapshot, boundaries) };
  };
}
