import { defaultFontSize } from '../../primitives/measure.js';

/** Turns Tailwind's `screens` into breakpoints for `useBodyWidth`: in pixels, ascending, and the smallest at 0. */
export function getBodyWidthConfig<Name extends string>(screens: Record<Name, string>): Record<Name, number> {
  const inPixels = Object.entries<string>(screens).map(
    ([name, length]) => [name, parseFloat(length) * (/em/i.test(length) ? defaultFontSize() : 1)] as const,
  );
  const ascending = inPixels.sort((a, b) => a[1] - b[1]).map(([name, pixels], index) => [name, index && pixels]);
  return Object.fromEntries(ascending);
}

export { getBodyWidthConfig as getTailwindBodyWidthConfig };
