// The drop-ins know a connection only as the global `viewportHub`, so they carry none of its code.
import type { Boundary } from '../types.js';
import { listen, type Stop } from './observe.js';

const taken = new Set<string>();

/**
 * Gives a boundary to the page's connection, now and whenever a new one comes. Its id is made fit for the hub, and
 * numbered if another has it.
 */
export function link(boundary: Boundary): Stop {
  const name = boundary.id.replace(/[^\p{L}\d.:+!-]/gu, '_').slice(0, 60);
  let id = name;
  for (let rank = 2; taken.has(id); rank++) id = `${name}:${rank}`;

  const register = () => window.viewportHub?.register({ ...boundary, id }, { silent: true });
  const stopWaiting = listen(window, 'viewporthub', register);
  taken.add(id);
  register();
  return () => {
    stopWaiting();
    taken.delete(id);
    window.viewportHub?.unregister(id);
  };
}
