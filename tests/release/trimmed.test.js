// Trimming breaks reflection silently, so this publishes a trimmed app and uses every part of the libraries that has JSON.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { after, before, test } from 'node:test';
import { repository } from '../browser/support/app.js';
import { launchChromium } from '../browser/support/browser.js';
import { until, untilEqual } from '../browser/support/until.js';
import { startWebsite } from '../browser/support/website.js';
import { serve, shell } from './outside.js';

const KEY = 'a-key-for-the-trimmed-app';
const PROGRAM = mkdtempSync(join(tmpdir(), 'viewport-hub-trimmed-'));
let published;
let browser;
let website;

before(async () => {
  // Debug, since the libraries are built so already. The trimmer does the same either way.
  published = await shell(`dotnet publish tests/release/trimmed -c Debug -o "${PROGRAM}"`, repository);
  [browser, website] = [await launchChromium(), await startWebsite()];
});
after(async () => {
  await browser?.close();
  website?.stop();
  rmSync(PROGRAM, { recursive: true, force: true });
});

async function startHub(t, settings = {}, folder = mkdtempSync(join(PROGRAM, 'run-'))) {
  writeFileSync(join(folder, 'appsettings.json'), JSON.stringify({ ViewportHub: { AdminKey: KEY, ...settings } }));
  const { url } = await serve(t, '../Trimmed', folder, { readyWhen: /Application started/ });

  async function call(method, path, body, status = 200) {
    const headers = { authorization: `Bearer ${KEY}` };
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    assert.equal(response.status, status, `${method} ${path}: ${text}`);
    return response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text;
  }
  return { url, folder, call };
}

async function open(t, { url }) {
  const page = await browser.newPage();
  t.after(() => page.close());
  const listener =
    "viewportHub.on('layout', (layout) => (window.columns = { ...window.columns, [layout.boundary]: layout.columns }))";
  await page.goto(website.add(`<script src="${url}/viewport-hub.js"></script><script>${listener}</script>`));
  await until(() => page.evaluate(() => window.viewportHub?.status === 'connected'));
  return Object.assign(page, {
    has: (id, count) => untilEqual(() => page.evaluate((id) => window.columns?.[id], id), count),
  });
}

test('publishing gives no warning', () => {
  assert.doesNotMatch(published, /warning/i);
});

test('a page connects, a handler answers its crossings, and REST edits a boundary', async (t) => {
  const hub = await startHub(t);
  const page = await open(t, hub);

  await page.has('wide', 3);
  await page.setViewport({ width: 500, height: 700 });
  await page.has('wide', 1);
  await hub.call('POST', '/api/boundaries', { id: 'added', query: '(min-width: 400px)', paths: ['/*'] }, 201);
  await page.has('added', 3);
  await hub.call('PUT', '/api/boundaries/added', { metric: 'width', at: 600 });
  await page.has('added', 1);

  const [{ id, snapshot }] = await hub.call('GET', '/api/pages');
  assert.equal(snapshot.width, 500);
  assert.equal((await hub.call('GET', `/api/pages/${id}`)).site, 'default');
  const message = { name: 'layout', data: { boundary: 'rest', columns: 7 } };
  assert.deepEqual(await hub.call('POST', `/api/pages/${id}/messages`, message), { pages: 1 });
  await page.has('rest', 7);
});

test('the other routes answer, and what they store outlasts the process', async (t) => {
  const { call, url, folder } = await startHub(t, {
    Limits: { MaxSites: 2 },
    Boundaries: [{ id: 'odd', query: '(min-widht: 1px)', paths: ['/a'], data: { n: 1 } }],
  });
  const shop = { id: 'shop', pace: 100, pathRules: [{ match: '/p/*', as: '/p/:id' }] };

  await call('POST', '/api/sites', shop, 201);
  assert.match((await call('POST', '/api/sites', { id: 'third' }, 400)).errors.site[0], /MaxSites is 2/);
  assert.equal((await call('GET', '/api/presets')).length, 4);
  assert.equal((await call('POST', '/api/presets/bootstrap?site=shop')).length, 6);
  assert.equal((await call('GET', '/api/boundaries/odd')).warnings.length, 1);
  assert.deepEqual(await call('POST', '/api/evaluate', { snapshot: { width: 800, height: 1 } }), {
    matches: { wide: true, odd: false },
  });
  assert.deepEqual((await call('POST', '/api/first-render', { headers: {} })).matches, ['wide']);
  await call('POST', '/api/boundaries?site=shop', { id: 'sharp', query: '(resolution > 1x) and (hover)' }, 201);
  assert.equal((await call('GET', '/api/first-render/rules?site=shop')).rules.at(-1).samples.length, 12);
  assert.equal((await (await fetch(`${url}/api/sites`)).json()).status, 401);
  assert.ok((await call('GET', '/openapi/v1.json')).paths['/api/boundaries/{id}']);
  assert.equal((await call('GET', '/snapshot')).path, '/snapshot');
  assert.match(await call('GET', '/anonymous'), /AnonymousType.* a trimmed one.* JsonSerializerContext/);

  const second = await startHub(t, {}, folder);
  const [, { id, pace, pathRules }] = await second.call('GET', '/api/sites');
  assert.deepEqual({ id, pace, pathRules }, shop);
  assert.equal((await second.call('GET', '/api/boundaries?site=shop')).length, 7);
});

test('a trimmed worker answers a page, and a webhook hears of it', async (t) => {
  const bodies = [];
  const receiver = createServer(async (request, response) => response.end(void bodies.push(await json(request))));
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  t.after(() => receiver.close());
  const hub = await startHub(t, {
    Boundaries: [{ id: 'remote', metric: 'width', at: 1 }],
    Webhooks: {
      test: { Url: `http://127.0.0.1:${receiver.address().port}`, Secret: `whsec_${'a'.repeat(32)}`, Ids: 'remote' },
    },
  });
  const env = { ViewportHubClient__Url: hub.url, ViewportHubClient__Key: KEY };
  await serve(t, '../Trimmed worker', hub.folder, { env, readyWhen: /Listening to/ });

  const page = await open(t, hub);

  await page.has('remote', 3);
  await until(() => JSON.stringify(bodies).includes('"id":"remote"'));
});

test('the tag helpers work in Razor Pages that are trimmed in part', async (t) => {
  const folder = join(PROGRAM, 'razor');
  await shell(`dotnet publish tests/release/trimmed-razor -c Debug -o "${folder}"`, repository);
  const { url } = await serve(t, './TrimmedRazor', folder, { readyWhen: /Application started/ });
  const page = await browser.newPage();
  t.after(() => page.close());
  const orders = () => page.evaluate(() => document.getElementById('orders')?.textContent.trim());

  await page.goto(url);
  await untilEqual(orders, 'table');
  await page.setViewport({ width: 500, height: 700 });
  await untilEqual(orders, 'cards');
});
