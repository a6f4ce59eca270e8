import type { Size, Snapshot } from '../types.js';

/** A page's snapshot; or the server's idea of it, which may know no more than the size. */
export type KnownSnapshot = Size & Partial<Snapshot>;

/** What the server rendered with, as plain data. It stands until the hub has answered. */
export interface FirstRender {
  /** The ids of the boundaries that hold. */
  matches?: readonly string[];
  /** The active member of each group. */
  active?: Readonly<Record<string, string | null>>;
  snapshot?: KnownSnapshot | null;
}

/** The same, or the answer of `/api/evaluate`, which says of each boundary whether it holds. */
export interface FirstValues extends Omit<FirstRender, 'matches'> {
  matches?: FirstRender['matches'] | Readonly<Record<string, boolean>>;
}

/** One thing that a component can ask for. */
export interface Question<Answer> {
  onServer(first: FirstValues): Answer;
  inPage(first: FirstValues): Answer;
  /** Calls `onChange` whenever the page's answer may have changed. */
  watch(onChange: () => void): () => void;
}
