// The page's version of the C# tracker. Both must pass tests/vectors/crossings.json.
import type { Length, Snapshot } from '../types.js';
import { type Definition, type Found, isAttention } from './protocol.js';

/** Browsers round the heights but not the offset, so the very end can look this many pixels short. */
const SCROLL_SLACK = 2;

function read({ metric, element }: Definition, snapshot: Snapshot): unknown {
  const { width, height, scrollTop, scrollHeight, clientHeight } = snapshot;
  const distance = scrollHeight - clientHeight;
  const progress = (inView: number) => {
    if (distance < SCROLL_SLACK) return 0;
    return distance - scrollTop < SCROLL_SLACK ? 100 : (100 * (scrollTop + inView)) / (distance + inView);
  };
  const value = {
    overflow: 0,
    ...snapshot,
    scrollPercent: progress(0),
    scrollDepth: progress(clientHeight),
    orientation: width > height ? 'landscape' : 'portrait',
  }[metric as never];
  // What was seen of elements is listed by metric, and their sizes by selector.
  return element ? (value?.[element] ?? snapshot.elements[element]?.[metric as never]) : value;
}

/** A boundary's ends in pixels. While it holds, hysteresis moves them outwards. */
function ends({ at, min, max, hysteresis }: Definition, { fontSize }: Snapshot, held: boolean): [number, number] {
  const pixels = (length: Length) => parseFloat(length as string) * (/em/i.test(length as string) ? fontSize : 1);
  const margin = pixels((held && hysteresis) || 0);
  return [pixels(at ?? min ?? -Infinity) - margin, pixels(max ?? Infinity) + margin];
}

function holds(boundary: Definition, snapshot: Snapshot, held: boolean): boolean {
  const value = read(boundary, snapshot) as number;
  if (boundary.is != null) return boundary.is === (value as unknown);
  const [min, max] = ends(boundary, snapshot, held);
  const isAboveMin = boundary.inclusion?.[0] === '(' ? value > min : value >= min;
  return isAboveMin && (boundary.inclusion?.[1] === ']' ? value <= max : value < max);
}

// Paths are compared unescaped, so that different encodings of one address match.
export function applies(boundary: Definition, path: string): boolean {
  const expression = (pattern: string) =>
    unescape(unescape(encodeURI(pattern)))
      .replace(/[^\w*]/g, '\\$&')
      .replace(/\*/g, '.*');
  return !boundary.paths || boundary.paths.some((pattern) => unescape(path).match(`^${expression(pattern)}$`));
}

/** How far along the movement the boundary's edge lay: 0 at its start, and 1 at its end. */
function passedAt(boundary: Definition, before: Snapshot | undefined, snapshot: Snapshot, entering: boolean): number {
  const from = ((before && read(boundary, before)) || 0) as number;
  const way = (read(boundary, snapshot) as number) - from;
  const share = (ends(boundary, snapshot, !entering)[entering === way > 0 ? 0 : 1] - from) / way;
  return Math.abs(share) < Infinity ? share : 1;
}

/**
 * While the snapshot is provisional, scroll boundaries wait: the position may be left over from the last page view, and
 * a milestone could be reached only because a placeholder is short.
 */
const waits = ({ metric, once }: Definition, snapshot: Snapshot | undefined) =>
  snapshot?.provisional && /scroll/.test(metric as string) && (once || snapshot.scrollTop);

/** Gives what was crossed since the last call, and what holds now. */
export type Check = (
  boundaries: Definition[],
  snapshot: Snapshot,
  matchesQuery: (query: string, held: boolean) => boolean,
) => [crossings: Found[], holding: Definition[]];

export function createCheck(): Check {
  let before: Snapshot | undefined;
  let evaluated: Definition[] = [];
  let holding: Definition[] = [];

  return (boundaries, snapshot, matchesQuery) => {
    const isIn = (list: Definition[], boundary: Definition) => list.some((one) => one.id === boundary.id);
    const restarts = (boundary: Definition) => boundary.once && before?.view !== snapshot.view;
    const held = (boundary: Definition) => isIn(holding, boundary) && !restarts(boundary);
    const applying = boundaries.filter((boundary) => applies(boundary, snapshot.path));

    // Those that already hold go first, so that one kept by hysteresis keeps its place in its group.
    const winners: Definition[] = [];
    for (const wasHeld of [true, false]) {
      for (const boundary of applying) {
        if (held(boundary) !== wasHeld || (!wasHeld && waits(boundary, snapshot))) continue;
        const met =
          (boundary.once && wasHeld) ||
          (boundary.query ? matchesQuery(boundary.query, wasHeld) : holds(boundary, snapshot, wasHeld));
        if (met && !(boundary.group && winners.some((one) => one.group === boundary.group))) winners.push(boundary);
      }
    }

    const startsAfresh = (boundary: Definition) =>
      restarts(boundary) ||
      !isIn(evaluated, boundary) ||
      (isAttention(boundary.metric) && read(boundary, before as Snapshot) == null) ||
      (waits(boundary, before) && before?.scrollTop === snapshot.scrollTop);
    const crossings = (crossed: Definition[], matches: boolean): Found[] =>
      crossed
        .sort((a, b) => passedAt(a, before, snapshot, matches) - passedAt(b, before, snapshot, matches))
        .map((boundary) => ({
          id: boundary.id,
          matches,
          initial: matches && !!startsAfresh(boundary),
          group: boundary.group ?? null,
          data: boundary.data ?? null,
          snapshot,
          silent: boundary.isSilent?.(),
        }));
    const kept = winners.filter(held);
    const left = evaluated.filter((boundary) => isIn(holding, boundary) && !isIn(kept, boundary));
    const result = [...crossings(left, false), ...crossings(winners.slice(kept.length), true)];

    holding = winners;
    evaluated = applying;
    before = snapshot;
    return [result, holding];
  };
}
