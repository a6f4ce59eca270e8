import { innerSize } from '../../primitives/measure.js';
import type { Size } from '../../types.js';

export interface ScrollState {
  scrollTop: number;
  /** From 0 to 100, not rounded. */
  scrollPercent: number;
}

export interface SizeState extends Size {
  /** A square window is landscape. */
  orientation: 'portrait' | 'landscape';
  scrollHeight: number;
}

export interface VisibilityState {
  visible: boolean;
}

export interface LoadState {
  loaded: DocumentReadyState;
}

export interface WindowState extends ScrollState, SizeState, VisibilityState, LoadState {}

export function readSize(): SizeState {
  const size = innerSize();
  return {
    ...size,
    orientation: size.height > size.width ? 'portrait' : 'landscape',
    // A script in the head runs before there is a body.
    scrollHeight: document.body?.scrollHeight ?? 0,
  };
}

export function readScroll(): ScrollState {
  const { scrollHeight, height } = readSize();
  const scrollTop = Math.max(0, window.scrollY);
  const distance = scrollHeight - height;
  // The heights are rounded and the offset is not, so the very end can look a fraction short.
  return { scrollTop, scrollPercent: scrollTop && (distance - scrollTop < 1 ? 100 : (scrollTop / distance) * 100) };
}

export const readVisibility = (): VisibilityState => ({ visible: !document.hidden });

export const readLoad = (): LoadState => ({ loaded: document.readyState });

export const readState = (): WindowState => ({ ...readSize(), ...readScroll(), ...readVisibility(), ...readLoad() });
