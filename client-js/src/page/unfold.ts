import type { Definition, Entry, Run } from './protocol.js';

/** Gives the boundaries that the short forms in a `configure` message stand for. `known` is the list before it. */
export const unfold = (entries: (Entry | Run)[], known: Definition[]): Definition[] =>
  entries.flatMap((one) => ('id' in one ? { ...(entries[one.like as number] as Entry), ...one } : known.slice(...one)));
