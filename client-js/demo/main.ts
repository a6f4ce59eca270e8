import type { Definition } from '../src/page/protocol.js';
import { createSocket } from '../src/page/socket.js';
import { unfold } from '../src/page/unfold.js';
import { part } from './dom.js';
import { makeResizable } from './handle.js';
import { ownBoundaries } from './own.js';
import { showBoundaries, showCrossing, showInstructions, showState } from './panels.js';
import { drawRuler } from './ruler.js';

const STATUS_CHECK_MS = 1000;

const address = `${new URL('.', location.href)}`;
const frame = part<HTMLIFrameElement>('iframe');
const framesHub = () => (frame.contentWindow as typeof window | null)?.viewportHub;

function refresh(): void {
  const hub = framesHub();
  if (hub) showState(hub);
}

// The ruler needs the definitions, which the hub gives to whoever joins. This connection reports nothing, so it is no page.
let boundaries: Definition[] = [];
const [connect] = createSocket(
  address,
  {},
  ({ target, arguments: values }) => {
    if (target !== 'configure') return;
    boundaries = unfold(values[0].boundaries, boundaries);
    drawRuler(part('#ruler'), boundaries, Number.parseFloat(getComputedStyle(frame).fontSize));
    showBoundaries([...new Set([...boundaries, ...ownBoundaries].map((boundary) => boundary.id))]);
    refresh();
  },
  () => {},
);

addEventListener('cross', ({ detail }) => {
  showCrossing(detail);
  refresh();
});
addEventListener('framechange', refresh);
setInterval(refresh, STATUS_CHECK_MS);

showInstructions(address);
makeResizable(part('#window'), part('#handle'), part('#ruler'));
connect();
// Only now that something listens, so that the initial crossings are not missed.
frame.src = 'demo/frame.html';
