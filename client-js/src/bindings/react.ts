'use client';

import { createContext, createElement, type ReactElement, type ReactNode, useContext } from 'react';
import { useData } from '../primitives/hooks.js';
import type { FirstRender, FirstValues, KnownSnapshot, Question } from './first-render.js';
import { activeMember, boundaryState, snapshotPart } from './questions.js';

export type { FirstRender, KnownSnapshot };

const FirstRenderContext = /* @__PURE__ */ createContext<FirstValues>({});

/** Hands the server's first-render values to the hooks below it. Give it the same ones on the server and in the page. */
export function ViewportProvider(props: { firstRender: FirstValues; children?: ReactNode }): ReactElement {
  return createElement(FirstRenderContext.Provider, { value: props.firstRender }, props.children);
}

function useAnswer<Answer>({ watch, inPage, onServer }: Question<Answer>): Answer {
  const first = useContext(FirstRenderContext);
  return useData(
    watch,
    () => inPage(first),
    () => onServer(first),
  );
}

/** Whether the boundary holds. */
export const useBoundary = (id: string): boolean => useAnswer(boundaryState(id));

/** The id of the group's member that holds. */
export const useActive = (group: string): string | null => useAnswer(activeMember(group));

/** The snapshot; null while neither the server nor a connection has given one. */
export function useSnapshot(): KnownSnapshot | null;
/** Plain data that `select` takes from the snapshot. The component renders again only when that changes. */
export function useSnapshot<Part>(select: (snapshot: KnownSnapshot) => Part): NonNullable<Part> | null;
export function useSnapshot(select?: (snapshot: KnownSnapshot) => unknown): unknown {
  return useAnswer(snapshotPart(select));
}
