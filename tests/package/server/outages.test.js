import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { describe, test } from 'node:test';
import { promisify } from 'node:util';
import { createViewportServer } from 'viewport-hub/server';
import { until, untilEqual } from '../../browser/support/until.js';
import { testsFolder } from '../support/tarball.js';
import { sized, withSites } from './support.js';

const newSite = withSites({ 'FirstRender:MobileWidth': 360, 'FirstRender:CriticalHints': true });
const wide = (at) => ({ id: 'wide', metric: 'width', at });
const matchesOf = async (hub, headers) => (await hub.getViewport(headers)).matches;

/** Whether the promise settles before any timer or socket gets its turn. */
const needsNoWait = (promise) => Promise.race([promise.then(() => true), new Promise((no) => setImmediate(no, false))]);

const failures = {
  'drops the connection': (response) => response.destroy(),
  'is behind a proxy that gives 502': (response) => response.writeHead(502).end('<h1>Bad Gateway</h1>'),
  'is some other website': (response) => response.end('<!doctype html>'),
  'is some other API': (response) => response.end('{"rules":[]}'),
  'never answers': () => {},
  'stops in the middle of its answer': (response) => response.write('{"rules":'),
};

describe('a hub that', { concurrency: true }, () => {
  for (const [name, failure] of Object.entries(failures)) {
    test(`${name} fails no render, and its last boundaries stay`, async (t) => {
      const site = await newSite(t, [
        wide(768),
        { id: 'dark', query: '(prefers-color-scheme: dark) and (width < 40em)' },
      ]);
      const warm = createViewportServer(site.options);
      await warm.getViewport({});
      site.instead = failure;

      const cold = createViewportServer({ ...site.options, timeout: undefined, onError() {} });
      const startedAt = Date.now();
      const { matches, source, snapshot } = await cold.getViewport(sized(800));
      assert.ok(Date.now() - startedAt < 3000, 'It waited for the call, which takes five seconds to give up.');
      assert.deepEqual([matches, source, snapshot.width], [[], 'cookie', 800]);

      await until(() => site.errors.length);
      assert.ok(await needsNoWait(Promise.all([cold.getViewport({}), warm.getViewport({})])));
      assert.deepEqual(await matchesOf(warm, sized(801)), ['wide']);
      assert.deepEqual(await matchesOf(warm, sized(601, 700, '&prefers-color-scheme=dark')), ['dark']);

      await site.put([wide(300)]);
      site.instead = undefined;
      for (const hub of [warm, cold]) await untilEqual(() => matchesOf(hub, sized(400)), ['wide']);
      assert.equal(site.errors.length, 1);
    });
  }

  test('is edited is followed, with no render to prompt it', async (t) => {
    const site = await newSite(t, [wide(768)]);
    const hub = createViewportServer(site.options);
    assert.deepEqual(await matchesOf(hub, sized(500)), []);
    await site.put([wide(400)]);
    // The third check starts only after the one before it has ended.
    const checks = site.calls.length;
    await until(() => site.calls.length >= checks + 2, undefined, 15_000);
    assert.deepEqual(await matchesOf(hub, sized(500)), ['wide']);
  });

  test('refuses the key or lacks the site is named with its reason', async (t) => {
    const site = await newSite(t, []);
    await createViewportServer({ ...site.options, key: 'a-wrong-key' }).getViewport({});
    await createViewportServer({ ...site.options, site: 'shpo' }).getViewport({});
    assert.match(site.errors[0], /answered 401\. .*key/);
    assert.match(site.errors[1], /answered 404\. .*shpo/);
    assert.doesNotMatch(site.errors.join(), /a-wrong-key/);
  });

  test('comes back and then refuses the key is named again', async (t) => {
    const site = await newSite(t, []);
    site.instead = (response) => response.destroy();
    await createViewportServer({ ...site.options, key: 'a-wrong-key' }).getViewport({});
    site.instead = undefined;
    await until(() => site.errors[1]?.includes('answered 401'));
  });

  test('has settings of its own passes them on', async (t) => {
    const hub = createViewportServer((await newSite(t, [])).options);
    const { snapshot, responseHeaders } = await hub.getViewport({ 'user-agent': 'iPhone' });
    assert.equal(snapshot.width, 360);
    assert.match(responseHeaders['Critical-CH'], /Sec-CH-Viewport-Width/);
  });

  test('has answered keeps no process alive', async (t) => {
    const { options } = await newSite(t, [wide(768)]);
    const program = `const hub = require('viewport-hub/server').createViewportServer(${JSON.stringify(options)});
      hub.getViewport({}).then(({ matches }) => console.log(matches[0]));`;
    const { stdout } = await promisify(execFile)(process.execPath, ['-e', program], {
      cwd: testsFolder,
      timeout: 25_000,
    });
    assert.equal(stdout, 'wide\n');
  });
});

test('a process that was frozen, as serverless ones are, checks before it renders', async (t) => {
  const site = await newSite(t, [wide(768)]);
  const hub = createViewportServer(site.options);
  await hub.getViewport({});
  await site.put([wide(400)]);
  const later = Date.now() + 60_000;
  t.mock.method(Date, 'now', () => later);
  assert.deepEqual(await matchesOf(hub, sized(500)), ['wide']);
});

test('a mistake in the code is named at once', async () => {
  const url = 'http://127.0.0.1:1';
  for (const bad of [undefined, '/viewport', 'localhost:5080', 'https://hub.example.com/?site=shop'])
    assert.throws(() => createViewportServer({ url: bad }), /url must be/);
  assert.throws(() => createViewportServer({ url, timeout: -1 }), /timeout must be/);
  assert.throws(() => createViewportServer({ url, key: 'a\nb' }), /key must be/);
  await assert.rejects(createViewportServer({ url }).getViewport(Promise.resolve({})), /await it/);
  for (const request of [new Request(url), { headers: {} }])
    await assert.rejects(createViewportServer({ url }).getViewport(request), /not the request/);
});
