// `viewport-hub/server`. It uses only what Node and edge runtimes share: fetch, WebCrypto and timers.
import { estimate } from './estimate.js';
import { headerReader } from './headers.js';
import { HubApi } from './hub-api.js';
import { LiveRules } from './live-rules.js';
import { pathOf } from './paths.js';
import { signToken } from './token.js';
import type { ViewportServer, ViewportServerOptions } from './types.js';
import { waitAtMost } from './wait.js';

export type * from './types.js';

const MAX_TIMEOUT_MS = 60_000;

/** Make one for each site, and keep it: it holds the site's boundaries. It makes no call until the first render. */
export function createViewportServer(options: ViewportServerOptions): ViewportServer {
  const { url, key, tokenSecret, timeout = 500, onError = (error: Error) => console.warn(error.message) } = options;
  const site = options.site || 'default';
  if (!(timeout >= 0 && timeout <= MAX_TIMEOUT_MS))
    throw new RangeError(`viewport-hub: timeout must be from 0 to ${MAX_TIMEOUT_MS} milliseconds.`);
  const api = new HubApi(url, site, key, onError);
  const live = new LiveRules(api);

  return {
    signToken: (user) => signToken(user, site, tokenSecret),

    async getViewport(headers, { path } = {}) {
      const header = headerReader(headers);
      const deadline = Date.now() + timeout;
      await live.use(timeout);

      const { settings, answers } = live.current;
      const { source, snapshot, holds } = estimate(header, pathOf(path), settings);
      if (!holds) await waitAtMost(answers.learn(snapshot), deadline - Date.now());
      const holding = holds ? answers.named(holds) : answers.holding(snapshot);

      const active = new Map<string, string>();
      for (const { id, group } of holding) if (group && !active.has(group)) active.set(group, id);
      return {
        matches: holding.map(({ id }) => id),
        active: Object.fromEntries(active),
        snapshot,
        source,
        responseHeaders: { ...settings.responseHeaders },
      };
    },
  };
}
