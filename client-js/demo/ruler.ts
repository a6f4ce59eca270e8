import type { Definition } from '../src/page/protocol.js';
import type { Length } from '../src/types.js';
import { make } from './dom.js';

const SCALE_END = 4000;
const MAX_LANES = 6;

/** Draws the boundaries on the viewport's width, to scale. A group shares a lane. */
export function drawRuler(ruler: HTMLElement, boundaries: Definition[], fontSize: number): void {
  const pixels = (length: Length) => Number.parseFloat(`${length}`) * (/em/i.test(`${length}`) ? fontSize : 1);
  const lanes = new Map<string, HTMLElement>();

  for (const { id, group, metric, element, at, min = at ?? 0, max = SCALE_END } of boundaries) {
    if (metric !== 'width' || element) continue;
    const span = make('div', 'span', id, make('small', '', min ? `${min}` : ''));
    span.dataset.boundary = id;
    span.style.left = `${pixels(min)}px`;
    span.style.width = `${pixels(max) - pixels(min)}px`;

    const name = group ? `group ${group}` : id;
    const lane = lanes.get(name) ?? make('div', 'lane');
    lanes.set(name, lane);
    lane.append(span);
  }

  ruler.replaceChildren(...[...lanes.values()].slice(0, MAX_LANES), scale());
}

function scale(): HTMLElement {
  const marks = make('div', 'scale');
  for (let position = 0; position < SCALE_END; position += 100) {
    const mark = marks.appendChild(make('span', '', `${position}`));
    mark.style.left = `${position}px`;
  }
  return marks;
}
