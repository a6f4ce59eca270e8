import assert from 'node:assert/strict';
import { test } from 'node:test';
import { adminKey } from '../support/app.js';
import { width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';
import { prefix, useCluster } from './cluster.js';

const cluster = useCluster();

test('under a prefix and behind TLS, the demo connects and the addresses that the server gives out are right', async () => {
  const page = await cluster.open(`${cluster.url}/`);
  await untilEqual(async () => (await cluster.api('GET', '/api/pages')).length > 0, true);
  assert.ok((await page.evaluate(() => document.body.textContent)).includes(`${cluster.url}/viewport-hub.js`));
  await page.close();

  const created = await cluster.call('POST', '/api/boundaries', width('wide', { at: 768 }));
  assert.equal(created.headers.location, `${prefix}/api/boundaries/wide`);
  const { servers } = await cluster.api('GET', '/openapi/v1.json');
  assert.equal(servers[0].url.replace(/\/$/, ''), cluster.url);
  const bare = await fetch(cluster.nodes[0].url + prefix, { redirect: 'manual' });
  assert.equal(bare.headers.get('location'), `${prefix}/`);
});

test('the dashboard lists the pages that either node refused, and says when it cannot ask them all', async (t) => {
  const [first, second] = cluster.nodes;
  const dashboard = await cluster.open(`${first.url}/dashboard/`);
  t.after(() => dashboard.close());
  const text = () => dashboard.evaluate(() => document.body.textContent);
  const shows = (part) =>
    until(
      async () => (await text()).includes(part),
      () => part,
    );
  await dashboard.locator('input[type=password]').setTimeout(60_000).fill(adminKey);
  await dashboard.keyboard.press('Enter');

  for (const [site, node] of Object.entries({ first, second }))
    await fetch(`${node.url}/hubs/viewport/negotiate?site=${site}`, { method: 'POST' });
  for (const part of ['There is no site first', 'There is no site second', 'on 2 nodes']) await shows(part);

  await cluster.redis.kill();
  await shows('Not every node could be asked');
  assert.deepEqual((await text()).match(/There is no site (first|second)/g), ['There is no site first']);
  await cluster.redis.start();
  await shows('on 2 nodes');
});

test('the dashboard shows both nodes, and its sign-in holds on each and outlasts them, but not a new key', async () => {
  await cluster.api('PUT', '/api/boundaries?site=live', [width('wide', { at: 768 })]);
  const dashboard = await cluster.open(`${cluster.url}/dashboard#page=live&site=live`);
  const shows = (text) => until(() => dashboard.evaluate((text) => document.body.textContent.includes(text), text));
  await dashboard.locator('input[type=password]').setTimeout(60_000).fill(adminKey);
  await dashboard.keyboard.press('Enter');
  await shows('0 open pages');

  for (const [index, node] of cluster.nodes.entries()) {
    const tag = `<script src="${node.url}/viewport-hub.js" data-site="live"></script>`;
    await cluster.open(cluster.website.add(tag, { path: `/on-node-${index}` }));
    await shows(`/on-node-${index}`);
  }
  await shows('2 open pages');

  const cookie = (await dashboard.browserContext().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
  const status = async (node) => (await fetch(`${node.url}/dashboard/api/sites`, { headers: { cookie } })).status;
  assert.deepEqual(await Promise.all(cluster.nodes.map(status)), [200, 200]);
  const keys = await cluster.postgres.client('psql', '-Atc', 'SELECT count(*) FROM viewporthub.sign_in_keys');
  assert.equal(keys.stdout.trim(), '1');

  await Promise.all(cluster.nodes.map((node) => node.kill().then(node.start)));
  assert.deepEqual(await Promise.all(cluster.nodes.map(status)), [200, 200]);
  assert.equal(await status(await cluster.startNode({ AdminKey: 'another-key', Redis: null })), 401);
});

test('a dump of the running cluster restores into a database that a node starts on', async () => {
  // Not through nginx, which shuns nodes for a while after the restart above.
  const [running] = cluster.nodes;
  await running.api('PUT', '/api/boundaries?site=kept', [width('wide', { at: '48rem', data: { columns: 3 } })]);
  const { client, connectionString } = cluster.postgres;

  await client('pg_dump', '--format=custom', '--schema=viewporthub', '--file=viewporthub.dump', 'viewporthub');
  await client('createdb', 'restored');
  await client('pg_restore', '--single-transaction', '--no-owner', '--dbname=restored', 'viewporthub.dump');

  const node = await cluster.startNode({ Postgres: connectionString('restored'), Redis: null });
  const read = (from) => from.api('GET', '/api/boundaries?site=kept');
  assert.deepEqual(await read(node), await read(running));
});
