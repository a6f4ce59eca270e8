import { useMemo } from 'react';
import { createSampler, useData } from '../../primitives/hooks.js';
import { clientSize } from '../../primitives/measure.js';
import { listen, stopAll } from '../../primitives/observe.js';
import type { Limit } from '../../primitives/timing.js';
import type { Size } from '../../types.js';

export interface WindowSizeOptions {
  /** The width on the server and while hydrating. 0 unless given. */
  initialWidth?: number;
  /** The height on the server and while hydrating. 0 unless given. */
  initialHeight?: number;
  /** Also update at the first resize of a burst. */
  leading?: boolean;
}

export const both = ({ width, height }: Size): readonly [width: number, height: number] => [width, height];

export function useClientSize<Value>(
  select: (size: Size) => Value,
  limit: Limit,
  milliseconds: number,
  { leading, initialWidth = 0, initialHeight = 0 }: WindowSizeOptions = {},
): Value {
  const [watch, read] = useMemo(
    () =>
      createSampler(clientSize, (sample) => {
        const [onResize, cancel] = limit(sample, milliseconds, leading);
        return stopAll(
          cancel,
          listen(window, 'resize', onResize),
          listen(window, 'orientationchange', onResize),
          listen(window.visualViewport, 'resize', onResize),
        );
      }),
    [limit, milliseconds, leading],
  );
  return useData(
    watch,
    () => select(read()),
    () => select({ width: initialWidth, height: initialHeight }),
  );
}
