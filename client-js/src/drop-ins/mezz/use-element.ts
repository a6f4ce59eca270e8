import { useEffect, useLayoutEffect, useState } from 'react';

export type Target = Element | { readonly current: Element | null } | null | undefined;

export type CallbackRef = (element: Element | null) => void;

/** The element to measure, known before the first paint: the target if there is one, or what the ref is put on. */
export function useElement(target: Target): [element: Element | null, ref: CallbackRef] {
  const [attached, ref] = useState<Element | null>(null);
  // Starting as undefined forces a second render, by which time a parent's ref has been set too.
  const [current, setCurrent] = useState<Element | null>();
  const isRefObject = target && !('nodeType' in target);

  // React 18 warns of layout effects on the server.
  const useBeforePaint = typeof document === 'undefined' ? useEffect : useLayoutEffect;
  useBeforePaint(() => {
    if (isRefObject && target.current !== current) setCurrent(target.current);
  });

  return [(isRefObject ? current : target) ?? attached, ref];
}
