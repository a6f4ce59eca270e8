import { borderBox } from '../page/elements.js';
import type { Size } from '../types.js';

/** The window, scrollbars included. */
export const innerSize = (): Size => ({ width: window.innerWidth, height: window.innerHeight });

/** The window without its scrollbars. */
export function clientSize(): Size {
  const { clientWidth, clientHeight } = document.documentElement;
  return { width: clientWidth, height: clientHeight };
}

/** An element's border box in whole pixels; 0 by 0 when it has none. */
export function roundedSize(element: Element | null): Size {
  const { width = 0, height = 0 } = borderBox(element) ?? {};
  return { width: Math.round(width), height: Math.round(height) };
}

/** The browser's default font size, which is what `em` and `rem` mean in a media query. */
export function defaultFontSize(): number {
  if (typeof document === 'undefined') return 16;
  const probe = document.documentElement.appendChild(document.createElement('i'));
  probe.style.setProperty('font', 'medium serif', 'important');
  const size = parseFloat(getComputedStyle(probe).fontSize);
  probe.remove();
  return size || 16;
}
