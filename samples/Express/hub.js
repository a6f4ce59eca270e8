import { createViewportServer } from 'viewport-hub/server';

const { HUB_URL, HUB_KEY, TOKEN_SECRET } = process.env;

export const hub = createViewportServer({ url: HUB_URL, key: HUB_KEY, tokenSecret: TOKEN_SECRET });

/** Gives the views `viewport`, so that the first response already has the visitor's layout. */
export async function firstRender(request, response, next) {
  response.locals.viewport = await hub.getViewport(request.headers, { path: request.url });
  response.set(response.locals.viewport.responseHeaders);
  next();
}

/** Calls the hub's REST API. A 404 is no failure, since a page can close at any time. */
export async function callHub(method, path, body) {
  const response = await fetch(HUB_URL + path, {
    method,
    headers: { authorization: `Bearer ${HUB_KEY}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(5000),
  });
  const answer = await response.text();
  if (!response.ok && response.status !== 404) throw new Error(`The hub answered ${response.status}: ${answer}`);
}
