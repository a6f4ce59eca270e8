import assert from 'node:assert/strict';
import { test } from 'node:test';
import { width } from '../support/stage.js';
import { untilEqual } from '../support/until.js';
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

test('a dump of the running cluster restores into a database that a node starts on', async () => {
  await cluster.api('PUT', '/api/boundaries?site=kept', [width('wide', { at: '48rem', data: { columns: 3 } })]);
  const { client, connectionString } = cluster.postgres;

  await client('pg_dump', '--format=custom', '--schema=viewporthub', '--file=viewporthub.dump', 'viewporthub');
  await client('createdb', 'restored');
  await client('pg_restore', '--single-transaction', '--no-owner', '--dbname=restored', 'viewporthub.dump');

  const node = await cluster.startNode({ Postgres: connectionString('restored'), Redis: null });
  const read = (from) => from.api('GET', '/api/boundaries?site=kept');
  assert.deepEqual(await read(node), await read(cluster));
});
