import { start } from './page/api.js';
import type { ConnectOptions, ViewportHub } from './types.js';

export type {
  Boundary,
  ConnectOptions,
  CrossDetail,
  Crossing,
  Length,
  Metric,
  RegisterOptions,
  Size,
  Snapshot,
  Status,
  ViewportHub,
} from './types.js';

/**
 * Connects this page to a hub, and sets the global `viewportHub`. A page has one connection: until that is stopped,
 * further calls return it.
 */
export function connect({ url = '/', ...options }: ConnectOptions = {}): ViewportHub {
  const run = () => start(`${url}`.replace(/[?#].*/, ''), options);
  // Inside Angular's zone, each scroll and keep-alive would start a round of change detection.
  return (window as { Zone?: { root?: { run<T>(action: () => T): T } } }).Zone?.root?.run(run) ?? run();
}
