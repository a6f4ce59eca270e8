import { connection, watchConnection } from './connection.js';
import type { FirstRender, KnownSnapshot, Question } from './first-render.js';
import { currentSnapshot, watchSnapshots } from './snapshots.js';

// Until the hub has answered, the page knows only the boundaries that it registered itself.

export function boundaryState(id: string): Question<boolean> {
  const onServer = (first: FirstRender) => !!first.matches?.includes(id);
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
  const onServer = (first: FirstRender) => first.active?.[group] ?? null;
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
  const pick = (snapshot: FirstRender['snapshot']) => (snapshot && select ? select(snapshot) : snapshot) ?? null;
  return {
    onServer: (first) => pick(first.snapshot),
    inPage: (first) => pick(currentSnapshot() ?? first.snapshot),
    watch: watchSnapshots,
  };
}
