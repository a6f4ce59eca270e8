// Served as viewport-hub/attention.js, for a page with a boundary on `inView`, `seenFor` or `idleFor`.
import { find } from '../page/elements.js';
import { later } from '../page/host.js';
import type { Definition } from '../page/protocol.js';
import type { Metric, Snapshot } from '../types.js';
import { createIdleClock } from './attention/idle.js';
import { createSight, type Sight } from './attention/sight.js';

/** Timers cannot wait much longer than this. */
const MAX_WAIT_MS = 2e9;

type Attention = Pick<Snapshot, 'inView' | 'seenFor' | 'idleFor'>;

/** Gives the fields that these boundaries need. An element has no entry until the browser has said what shows of it. */
export type ReadAttention = (snapshot: Snapshot, boundaries: Definition[]) => Attention;

/** It calls `onChange` only when a value reaches the edge of a boundary. */
export function create(onChange: () => void, signal: AbortSignal, lastInputAt: number): ReadAttention {
  const readIdle = createIdleClock(onChange, signal, lastInputAt);
  let sights: [selector: string, sight: Sight][] = [];
  let timer: number | undefined;

  return (snapshot, boundaries) => {
    const having = (metric: Metric, selector?: string) =>
      boundaries.filter((boundary) => boundary.metric === metric && (!selector || boundary.element === selector));
    const watching = signal.aborted ? [] : [...having('inView'), ...having('seenFor')];
    // Empty tables are given too, since the hub keeps the last value of a field that is left out.
    const result: Attention = watching.length ? { inView: {}, seenFor: {} } : {};
    const waits: number[] = [];
    const before = sights;
    sights = [];

    for (const { element: selector, node } of watching) {
      if (!selector || sights.some(([other]) => other === selector)) continue;
      const sight = before.find(([other]) => other === selector)?.[1] ?? createSight(onChange);
      sights.push([selector, sight]);
      const onShare = having('inView', selector);
      const isMilestone = onShare.some(({ once }) => once);
      const seen = sight.read(node?.() ?? find(selector), snapshot, edgesOf(onShare), isMilestone);
      waits.push(seen.lookAgainIn, untilNext(edgesOf(having('seenFor', selector)), seen.streak));
      if (seen.percent !== undefined) result.inView = { ...result.inView, [selector]: seen.percent };
      if (seen.longest !== undefined) result.seenFor = { ...result.seenFor, [selector]: seen.longest };
    }
    for (const [, sight] of before) if (!sights.some(([, other]) => other === sight)) sight.stop();

    const idleEdges = edgesOf(having('idleFor'));
    const idleFor = readIdle(snapshot, idleEdges);
    if (idleEdges.length) result.idleFor = idleFor;

    const wait = Math.min(...waits, untilNext(idleEdges, idleFor));
    clearTimeout(timer);
    if (wait < Infinity && !signal.aborted) timer = later(onChange, Math.min(wait * 1000, MAX_WAIT_MS));
    return result;
  };
}

/** The values at which one of these boundaries can be entered or left. */
const edgesOf = (boundaries: Definition[]): number[] =>
  boundaries
    .flatMap(({ at, min, max, hysteresis }) => {
      const [low, high, margin] = [at ?? min, max, hysteresis ?? 0].map((edge) => parseFloat(`${edge}`));
      return [low, high, (low as number) - (margin as number), (high as number) + (margin as number)] as number[];
    })
    .filter((edge) => edge >= 0);

/** Seconds until a clock that now shows `seconds` is just past the next edge. A clock that stands shows nothing. */
const untilNext = (edges: number[], seconds: number | undefined): number =>
  seconds === undefined ? Infinity : Math.min(...edges.filter((edge) => edge >= seconds)) - seconds + 0.002;
