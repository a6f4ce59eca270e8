import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HttpTransportType, HubConnectionBuilder, HubConnectionState, LogLevel } from '@microsoft/signalr';
import { startServer } from '../support/app.js';
import { until, untilEqual } from '../support/until.js';

async function startWithPages(t, count, DrainSeconds) {
  const server = await startServer({ DrainSeconds });
  t.after(() => server.stop());
  const pages = [];
  while (pages.length < count) {
    const page = new HubConnectionBuilder()
      .withUrl(`${server.url}/hubs/viewport`, { skipNegotiation: true, transport: HttpTransportType.WebSockets })
      .configureLogging(LogLevel.None)
      .build();
    await page.start();
    await page.invoke('Report', { width: 900, height: 700 });
    pages.push(page);
  }
  return Object.assign(server, {
    open: () => pages.filter(({ state }) => state === HubConnectionState.Connected).length,
    status: async (path) => (await fetch(server.url + path)).status,
  });
}

test('a draining node is not ready but keeps its pages, and a second signal stops it at once', async (t) => {
  const server = await startWithPages(t, 2, 3600);

  server.signal('SIGTERM');

  await untilEqual(() => server.status('/readyz'), 503);
  assert.equal(await server.status('/healthz'), 200);
  assert.equal((await server.api('GET', '/api/pages')).length, 2);
  assert.deepEqual(await server.kill('SIGTERM'), [0, null]);
});

test('a draining node lets its pages go some at a time, while it still serves the rest', async (t) => {
  const server = await startWithPages(t, 19, 30);

  server.signal('SIGTERM');

  await until(() => server.open() < 19);
  assert.ok((await server.api('GET', '/api/pages')).length > 0);
});
