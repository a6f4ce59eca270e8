import type { CrossDetail, ViewportHub } from '../src/types.js';
import { make, part } from './dom.js';
import { SIGNUP } from './own.js';

const MAX_CROSSINGS = 100;

const rounded = (pixels: number) => Math.round(pixels * 10) / 10;

export function showState(hub: ViewportHub): void {
  const { width, height, scrollTop, visible, loaded, overflow, overflowElement, inView, seenFor, idleFor } =
    hub.snapshot();
  const state = {
    Width: `${rounded(width)} px`,
    Height: `${rounded(height)} px`,
    Scrolled: `${Math.round(scrollTop)} px`,
    Orientation: width > height ? 'landscape' : 'portrait',
    Tab: visible ? 'visible' : 'hidden',
    Document: loaded,
    'In view': `${Math.round(inView?.[SIGNUP] ?? 0)}%`,
    'Seen for': `${Math.floor(seenFor?.[SIGNUP] ?? 0)} s`,
    'Idle for': `${Math.floor(idleFor ?? 0)} s`,
    Overflow: `${overflow} px${overflowElement ? `, by ${overflowElement}` : ''}`,
  };
  part('#state').replaceChildren(
    ...Object.entries(state).map(([name, value]) => make('div', '', make('dt', '', name), make('dd', '', value))),
  );

  const status = part('#status');
  if (status.className !== hub.status) status.className = status.textContent = hub.status;
  for (const mark of document.querySelectorAll<HTMLElement>('[data-boundary]'))
    mark.classList.toggle('holds', hub.matches(mark.dataset.boundary ?? ''));
}

export function showBoundaries(ids: string[]): void {
  const chips = ids.map((id) => {
    const chip = make('li', '', id);
    chip.dataset.boundary = id;
    return chip;
  });
  part('#boundaries').replaceChildren(...chips);
}

export function showCrossing({ id, matches, initial, snapshot, via }: CrossDetail): void {
  const direction = matches ? 'enter' : 'leave';
  const notes = [initial && 'initial', `${rounded(snapshot.width)} px`, `via ${via}`].filter(Boolean).join(' · ');
  const stream = part('#stream');
  stream.prepend(make('li', '', make('b', direction, direction), make('span', '', id), make('small', '', notes)));
  stream.children[MAX_CROSSINGS]?.remove();
}

export function showInstructions(hub: string): void {
  part('#tag').textContent = `<script src="${hub}viewport-hub.js" async></script>
<script>addEventListener('cross', e => console.log(e.detail))</script>`;
  part('#curl').textContent = `curl ${hub}api/boundaries \\
  -H "Authorization: Bearer $KEY" \\
  -d '{"id":"wide","metric":"width","at":900}'`;
}
