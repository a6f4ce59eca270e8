import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { after, before } from 'node:test';
import { startServer } from '../../browser/support/app.js';

export const key = 'a-read-only-key-for-the-tests';
export const vectors = JSON.parse(readFileSync(new URL('../../vectors/first-render.json', import.meta.url), 'utf8'));
export const sized = (width, height = 700, more = '') => ({ cookie: `viewport-hub=w=${width}&h=${height}${more}` });

/** The part of an answer that a vector is about. */
export const partFor = (expect, { source, matches, active, snapshot }) => ({
  source,
  matches,
  active,
  snapshot: Object.fromEntries(Object.keys(expect.snapshot).map((field) => [field, snapshot[field]])),
});

/** Gives a file one hub. Each test gets a site of its own, behind a proxy that counts the calls and can misbehave. */
export function withSites(settings) {
  let app;
  let sites = 0;
  before(async () => {
    app = await startServer({ ReadOnlyKey: key, ...settings });
  });
  after(() => app?.stop());

  return async (t, boundaries) => {
    const id = `site-${++sites}`;
    const site = {
      calls: [],
      errors: [],
      /** While set, this takes the calls in the hub's place. */
      instead: undefined,
      put: (boundaries) => app.api('PUT', `/api/boundaries?site=${id}`, boundaries),
      ask: (headers, path) => app.api('POST', `/api/first-render?site=${id}`, { headers, path }),
      evaluate: (snapshot) => app.api('POST', `/api/evaluate?site=${id}`, { snapshot }),
    };
    const proxy = createServer((request, response) => {
      const { method, url, headers } = request;
      site.calls.push(method);
      if (site.instead) return site.instead(response);
      const upstream = forward(app.url + url, { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
      request.pipe(upstream.on('error', () => response.destroy()));
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    t.after(() => proxy.close().closeAllConnections());
    await site.put(boundaries);

    // So long a timeout keeps a busy machine from deciding a test.
    site.options = {
      url: `http://127.0.0.1:${proxy.address().port}`,
      site: id,
      key,
      timeout: 30_000,
      onError: ({ message }) => site.errors.push(message),
    };
    return site;
  };
}
