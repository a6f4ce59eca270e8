import type { Boundary } from '../types.js';
import { link } from './link.js';
import type { Stop } from './observe.js';

/** A hub takes 100 boundaries from a page. The rest are left for the page's own code. */
const MAX_LINKED = 80;

const wanted = new Set<Boundary[]>();
const linked = new Map<Boundary, Stop>();
let scheduled = false;

/** Links boundaries that many components may ask for: equal ones are linked once, for as long as any wants them. */
export function linkPooled(boundaries: Boundary[]): Stop {
  wanted.add(boundaries);
  schedule();
  return () => {
    wanted.delete(boundaries);
    schedule();
  };
}

/** Waiting lets a boundary that is taken back and given again stay as it is. */
function schedule(): void {
  if (!scheduled) queueMicrotask(reconcile);
  scheduled = true;
}

function reconcile(): void {
  const all = [...wanted].flat();
  scheduled = false;
  for (const [boundary, unlink] of linked) {
    if (includes(all, boundary)) continue;
    linked.delete(boundary);
    unlink();
  }
  for (const boundary of all) {
    if (linked.size < MAX_LINKED && !includes([...linked.keys()], boundary)) linked.set(boundary, link(boundary));
  }
}

const includes = (boundaries: Boundary[], boundary: Boundary) =>
  boundaries.some((other) =>
    Object.keys({ ...other, ...boundary }).every((field) => other[field as never] === boundary[field as never]),
  );
