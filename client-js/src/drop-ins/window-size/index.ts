import { debounce } from '../../primitives/timing.js';
import type { Size } from '../../types.js';
import { both, useClientSize, type WindowSizeOptions } from './use-client-size.js';

export interface DebouncedWindowSizeOptions extends WindowSizeOptions {
  /** Milliseconds from the last resize to the update. 100 unless given. */
  wait?: number;
}

const useDebounced = <Value>(select: (size: Size) => Value, options?: DebouncedWindowSizeOptions): Value =>
  useClientSize(select, debounce, options?.wait ?? 100, options);

export const useWindowSize = (options?: DebouncedWindowSizeOptions): readonly [width: number, height: number] =>
  useDebounced(both, options);

export const useWindowWidth = (options?: Omit<DebouncedWindowSizeOptions, 'initialHeight'>): number =>
  useDebounced((size) => size.width, options);

export const useWindowHeight = (options?: Omit<DebouncedWindowSizeOptions, 'initialWidth'>): number =>
  useDebounced((size) => size.height, options);
