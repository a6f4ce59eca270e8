// Runs in the frame, and lets the page around it see what happens there.
import type {} from '../src/types.js';

addEventListener('cross', ({ detail }) => parent.dispatchEvent(new CustomEvent('cross', { detail })));
for (const type of ['resize', 'scroll']) addEventListener(type, () => parent.dispatchEvent(new Event('framechange')));
