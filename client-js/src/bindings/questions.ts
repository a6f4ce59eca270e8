import { connection, watchConnection } from './connection.js';
import type { FirstValues, KnownSnapshot, Question } from './first-render.js';
import { currentSnapshot, watchSnapshots } from './snapshots.js';

// Until the hub has answered, the page knows only the boundaries that it registered itself.

export function boundaryState(id: string): Question<boolean> {
  const onServer = ({ matches }: FirstValues) =>
    Array.isArray(matches) ? matches.includes(id) : (matches as Record<string, boolean> | undefined)?.[id] === true;
  return {
    onServer,
    inPage(first) {
      const [hub, hasAnswered] = connection();
      return hub?.matches(id) || (!hasAnswered && onServer(first));
    },
    watch: watchConnection,
  };
}

export function activeMember(group: string): Question<string | null> {
  const onServer = (first: FirstValues) => first.active?.[group] ?? null;
  return {
    onServer,
    inPage(first) {
      const [hub, hasAnswered] = connection();
      return hub?.active(group) ?? (hasAnswered ? null : onServer(first));
    },
    watch: watchConnection,
  };
}

export function snapshotPart(select?: (snapshot: KnownSnapshot) => unknown): Question<unknown> {
  const pick = (snapshot: FirstValues['snapshot']) => (snapshot && select ? select(snapshot) : snapshot) ?? null;
  return {
    onServer: (first) => pick(first.snapshot),
    inPage: (first) => pick(currentSnapshot() ?? first.snapshot),
    watch: watchSnapshots,
  };
}
