import { useEffect, useMemo } from 'react';
import { createSampler, useData } from '../../primitives/hooks.js';
import { roundedSize } from '../../primitives/measure.js';
import { observeSize, stopAll } from '../../primitives/observe.js';
import { linkPooled } from '../../primitives/pool.js';
import { throttle } from '../../primitives/timing.js';
import type { Size } from '../../types.js';
import { type Breakpoints, type CustomBreakpoint, getSizes, type Sizes, toBoundaries } from './sizes.js';
import { type CallbackRef, type Target, useElement } from './use-element.js';

export { type Breakpoints, type CustomBreakpoint, getSizes, type Sizes };

export interface ThrottleOptions {
  /** The least time between two updates, in milliseconds. 500 unless given. */
  throttleWait?: number;
}

export interface WidthHeightOptions<W extends string, H extends string> extends ThrottleOptions {
  width?: CustomBreakpoint<W>;
  height?: CustomBreakpoint<H>;
  /** A ref object or an element to measure, instead of what the returned `ref` is put on. */
  ref?: Target;
}

export function useWidthHeight<W extends string = Breakpoints, H extends string = Breakpoints>(
  options: WidthHeightOptions<W, H>,
): { width: Sizes<W>; height: Sizes<H>; ref: CallbackRef } {
  const { width, height, ref: target, throttleWait = 500 } = options ?? {};
  if (!width && !height) throw new Error('mezz: no breakpoints were given.');
  const select = (size: Partial<Size>) => ({
    width: getSizes({ type: 'width', size: size.width, rules: width }),
    height: getSizes({ type: 'height', size: size.height, rules: height }),
  });
  const unmeasured = select({});

  const [element, ref] = useElement(target);
  const [watch, read] = useMemo(() => sample(element, throttleWait), [element, throttleWait]);

  // Callers write their rules inline, so only their text is stable.
  const rules = JSON.stringify({ width, height });
  useEffect(() => (element ? linkPooled(toBoundaries(JSON.parse(rules), element)) : undefined), [rules, element]);

  const sizes = useData(
    watch,
    () => select(read()),
    () => unmeasured,
  );
  return { ...sizes, ref };
}

export function useWidth<W extends string = Breakpoints>(
  breakpoints: CustomBreakpoint<W>,
  options?: ThrottleOptions,
): Sizes<W> & { ref: CallbackRef } {
  const { width, ref } = useWidthHeight<W>({ ...options, width: breakpoints });
  return { ...width, ref };
}

export function useBodyWidth<W extends string = Breakpoints>(
  breakpoints: CustomBreakpoint<W>,
  options?: ThrottleOptions,
): Sizes<W> {
  return useWidthHeight<W>({ ...options, width: breakpoints, ref: globalThis.document?.body }).width;
}

const sample = (element: Element | null, wait: number) =>
  createSampler(
    () => roundedSize(element),
    (onChange) => {
      const [onResize, cancel] = throttle(onChange, wait);
      return element ? stopAll(cancel, observeSize(element, onResize)) : cancel;
    },
  );
