import { throttleByClock } from '../../primitives/timing.js';
import type { Size } from '../../types.js';
import { both, useClientSize, type WindowSizeOptions } from './use-client-size.js';

export interface ThrottledWindowSizeOptions extends WindowSizeOptions {
  /** The most updates in a second. 30 unless given. */
  fps?: number;
}

const useThrottled = <Value>(select: (size: Size) => Value, options?: ThrottledWindowSizeOptions): Value =>
  useClientSize(select, throttleByClock, 1000 / (options?.fps ?? 30), options);

export const useWindowSize = (options?: ThrottledWindowSizeOptions): readonly [width: number, height: number] =>
  useThrottled(both, options);

export const useWindowWidth = (options?: Omit<ThrottledWindowSizeOptions, 'initialHeight'>): number =>
  useThrottled((size) => size.width, options);

export const useWindowHeight = (options?: Omit<ThrottledWindowSizeOptions, 'initialWidth'>): number =>
  useThrottled((size) => size.height, options);
