// Runs in the frame, and lets the page around it see what happens there.
import { ownBoundaries } from './own.js';

addEventListener('viewporthub', ({ detail: hub }) => {
  for (const boundary of ownBoundaries) hub.register(boundary);
});
addEventListener('cross', ({ detail }) => parent.dispatchEvent(new CustomEvent('cross', { detail })));
for (const type of ['resize', 'scroll']) addEventListener(type, () => parent.dispatchEvent(new Event('framechange')));
