// A suggested ladder, as people paste it. Its widths stay in pixels, which is what was counted.
import type { LadderStep } from '../types.js';

export const cssOf = ([first, ...rest]: LadderStep[]): string =>
  [
    `/* ${first?.name}: below ${first?.maxWidth}px */`,
    ...rest.map(({ name, minWidth }) => `@media (min-width: ${minWidth}px) { /* ${name} */ }`),
  ].join('\n');

/** For Tailwind 4. Its own breakpoints are removed, since it cannot sort their rem among pixels. */
export const tailwindOf = ([, ...rest]: LadderStep[]): string =>
  [
    '@theme {',
    '  --breakpoint-*: initial;',
    ...rest.map(({ name, minWidth }) => `  --breakpoint-${name}: ${minWidth}px;`),
    '}',
  ].join('\n');
