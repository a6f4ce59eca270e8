import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { SignJWT, UnsecuredJWT } from 'jose';
import { examplesIn, shell } from '../../release/outside.js';
import { repository, startApp } from '../support/app.js';
import { startProxy } from '../support/proxy.js';
import { useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const example = (language) => examplesIn('docs/users.md', language)[0];
const secret = await shell(`${example('sh')}printenv ViewportHub__TokenSecret`, repository);
const env = { ViewportHub__TokenSecret: secret };

// At this level the server logs the address of every request, and the arguments of every call.
const logsAll = { Serilog__MinimumLevel__Default: 'Verbose', Serilog__MinimumLevel__Override__Microsoft: 'Verbose' };
const stage = useStage({
  start: () => startApp('ViewportHub.Server', { 'Sites:recorded:RecordBots': true }, { env: { ...env, ...logsAll } }),
});
const boundaries = [width('wide', { at: 700 })];

const sign = (sub, { expires = '10m', key = secret, ...claims } = {}) =>
  new SignJWT({ sub, jti: randomUUID(), ...claims })
    .setProtectedHeader({ alg: 'HS256' })
    .setExpirationTime(expires)
    .sign(new TextEncoder().encode(key));

const open = (token, more) => stage.open({ boundaries, attributes: `data-token="${token}"`, ...more });
const identify = (page, token) => page.evaluate((token) => viewportHub.identify(token), token);
const listed = (page) => stage.app.api('GET', `/api/pages?site=${page.site}`);
const untilUser = (page, id) => untilEqual(async () => (await listed(page)).map(({ user }) => user?.id), [id]);
const untilWarned = (page, text) => until(async () => (await page.seen('warnings')).some((one) => one.includes(text)));
const reconnect = async (page) => {
  const sockets = await page.evaluate(() => {
    seen.sockets.at(-1).close();
    return seen.sockets.length;
  });
  await page.waitForFunction(
    (before) => seen.sockets.length > before && viewportHub.status === 'connected',
    {},
    sockets,
  );
};

test("the manual's Python makes a token, by which the back end knows the page and reaches it", async () => {
  const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import jwt']).status === 0);
  const token = `${execFileSync(python, ['-c', `${example('python')}print(token, end="")`], { env: { ...process.env, ...env } })}`;
  const tag = example('html')
    .replace(/http:\S+(?=\/viewport-hub)/, stage.app.url)
    .replace('"TOKEN"', `"${token}" data-site="recorded"`);
  const page = await stage.open({ boundaries, tag, site: 'recorded' });

  const [{ id, user, attributes }] = await stage.app.api('GET', '/api/pages?site=recorded&user=42');
  assert.deepEqual({ user, attributes }, JSON.parse(example('json')));
  assert.equal(await page.evaluate(() => viewportHub.id), id);
  const sent = await stage.app.api('POST', '/api/users/42/messages?site=recorded', { name: 'offer', data: 10 });
  assert.deepEqual(sent, { pages: 1 });
  assert.equal(await page.evaluate(() => new Promise((resolve) => viewportHub.on('offer', resolve))), 10);

  await untilEqual(async () => (await stage.app.api('GET', '/api/reports/summary?site=recorded')).views, 1);
  const files = (await readdir(stage.app.dataDirectory)).filter((name) => name.startsWith('analytics.db'));
  const stored = `${Buffer.concat(await Promise.all(files.map((name) => readFile(join(stage.app.dataDirectory, name)))))}`;
  assert.match(stored, /recorded/);
  assert.doesNotMatch(stored, /Reader|"pro"/);
  assert.match(stage.app.output, /Identify/);
  assert.ok(!stage.app.output.includes(token.split('.')[1]));
});

test('a bad token leaves the page anonymous and working, and the console says why', async () => {
  const cases = [
    [await sign('ann', { key: 'x'.repeat(32) }), 'not signed with the TokenSecret'],
    [await sign('ann', { expires: '-1s' }), 'has expired'],
    [new UnsecuredJWT({ sub: 'ann' }).setExpirationTime('1h').encode(), 'not signed with HS256'],
    [await sign('ann', { padding: 'x'.repeat(200_000) }), 'longer than 4096'],
    [await sign('ann', { aud: 'elsewhere' }), "aud is not this page's site"],
  ];
  for (const [token, reason] of cases) {
    const page = await open(token);
    await untilWarned(page, reason);
    await page.resize(500);
    await page.onHub({ width: 500 });
    await page.expectOnPage('*wide', '-wide');
    await untilUser(page, undefined);
    assert.equal((await page.seen('sockets')).length, 1);
  }
});

test('identify gives, replaces and ends the user, also before the page has connected and over a reconnect', async () => {
  const head = `<script>addEventListener('viewporthub', ({ detail }) => detail.identify('${await sign('ann')}'))</script>`;
  const page = await open('', { head });
  await untilUser(page, 'ann');
  const id = await page.evaluate(() => viewportHub.id);

  await identify(page, await sign('bob'));
  await untilUser(page, 'bob');
  await reconnect(page);
  await untilUser(page, 'bob');
  await identify(page, null);
  await untilUser(page, undefined);

  assert.equal(await page.evaluate(() => viewportHub.id), id);
  assert.deepEqual(await page.seen('warnings'), []);
  await page.expectOnPage('*wide');
});

test('a token that expires, or whose user signs out, ends the identity, and a reconnect does not bring it back', async () => {
  const page = await open(await sign('ann'));
  await stage.app.api('DELETE', `/api/users/ann/pages?site=${page.site}`);
  await reconnect(page);
  await untilWarned(page, 'no longer counts');
  await untilUser(page, undefined);

  await identify(page, await sign('ann', { expires: '3s' }));
  await untilWarned(page, 'has expired');
  await untilUser(page, undefined);
});

for (const transport of ['a WebSocket', 'long polling']) {
  test(`over ${transport}, a site that demands a token says so, and admits the page once it has one`, async (t) => {
    const site = transport.replace(' ', '-');
    const proxy = await startProxy(t, stage.app, (client) => client.destroy());
    const hub = transport === 'long polling' ? proxy.url : stage.app.url;
    await stage.app.api('PUT', `/api/sites/${site}`, { requireToken: true });
    const tag = `<script src="${hub}/viewport-hub.js" data-site="${site}"></script>`;
    const page = await stage.open({ boundaries, site, tag, connects: false });

    await untilWarned(page, 'admits only pages that have a valid token');
    await page.evaluate(() => viewportHub.ready);
    assert.deepEqual([await listed(page), await page.seen('crossings')], [[], []]);

    await identify(page, await sign('ann'));
    await untilUser(page, 'ann');
    await page.expectOnPage('*wide');
  });
}
