// One test, since its end checks what the same pages, subscriber and writer did through all the failures.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';
import { useCluster } from './cluster.js';
import { password } from './services.js';

const batches = new Map();
const receiver = createServer(async (request, response) => {
  const body = await json(request).catch(() => null);
  if (body) batches.set(request.headers['webhook-id'], body.data);
  response.end();
});
await once(receiver.listen(0, '127.0.0.1'), 'listening');

const ledger = { acknowledged: [], isOpen: true };
after(async () => {
  ledger.isOpen = false;
  await ledger.writing;
  receiver.close().closeAllConnections();
});

const cluster = useCluster(() => ({
  'Webhooks:crm:Url': `http://127.0.0.1:${receiver.address().port}/`,
  'Webhooks:crm:Secret': `whsec_${Buffer.alloc(32, 7).toString('base64')}`,
  DrainSeconds: 6,
}));
const pages = [];
let subscriber;
let resizes = 0;

async function keepWriting() {
  for (let count = 0; ledger.isOpen && count < 5000; count++) {
    const [site, id] = [`ledger-${Math.floor(count / 100)}`, `entry-${count}`];
    const { status } = await cluster.call('POST', `/api/boundaries?site=${site}`, width(id, { at: count }));
    if (status === 201) ledger.acknowledged.push({ site, id });
    await pause(150);
  }
}

async function openPage({ head = '', ...how } = {}) {
  const path = `/visit-${pages.length}`;
  const spy = 'crossings = []; addEventListener("cross", (event) => crossings.push(event.detail))';
  const tag = `<script src="${cluster.url}/viewport-hub.js" data-site="shop"></script>`;
  const echo = 'viewportHub.on("echo", (width) => (window.echo = width))';
  const html = `<!doctype html><script>${spy};${head}</script>${tag}<script>${echo}</script>`;
  const page = await cluster.open(cluster.website.add(html, { path }), how);
  pages.push(Object.assign(page, { path, expected: ['*wide'] }));
  await expectOnPage(page);
}

async function expectOnPage(page) {
  const state = () => page.evaluate(() => [viewportHub.status, crossings]);
  await untilEqual(
    () => state().then(([status, crossings]) => [status, crossings.map(describe)]),
    ['connected', page.expected],
  );
}

/** Moves the page to the other side, at a width that no page has had. */
async function cross(page) {
  const isWide = page.expected.at(-1) !== '-wide';
  await page.setViewport({ width: (isWide ? 400 : 800) + ++resizes, height: 700 });
  page.expected.push(isWide ? '-wide' : '+wide');
  await expectOnPage(page);
}

/** On a busy machine the page may be quicker than the hub, so this goes on until the hub's word comes first. */
async function expectHubDecides() {
  for (const page of pages)
    await until(() => cross(page).then(() => page.evaluate(() => crossings.at(-1).via === 'hub')));
}

/** A message to a page that is just changing nodes is lost, as long polling does when its node is back. So this tries again. */
async function expectEcho(page) {
  let crossedAt = 0;
  await until(async () => {
    if (Date.now() - crossedAt > 10_000) crossedAt = await cross(page).then(Date.now);
    return (await page.evaluate(() => window.echo)) === page.viewport().width;
  });
}

async function expectAllWell() {
  for (const node of cluster.nodes) await untilEqual(node.readiness, '200 Healthy');
  const truth = pages.map((page) => `${page.path} ${page.viewport().width} ${page.viewport().width >= 768}`).sort();
  const listed = async (node) =>
    (await node.api('GET', '/api/pages?site=shop'))
      .map(({ snapshot, matching }) => `${snapshot.path} ${snapshot.width} ${matching.includes('wide')}`)
      .sort();
  for (const node of cluster.nodes) await untilEqual(() => listed(node), truth);

  await subscriber.listening();
  for (const page of pages) await expectEcho(page);
  const before = ledger.acknowledged.length;
  await until(() => ledger.acknowledged.length > before);
}

/** Pages connect to both nodes, by WebSocket and long polling, and one subscriber answers them all. */
async function connectToBothNodes() {
  await cluster.api('PUT', '/api/boundaries?site=shop', [width('wide', { at: 768 })]);
  subscriber = await cluster.subscribe({ sites: ['shop'] });
  ledger.writing = keepWriting();

  await openPage({ firefox: true });
  await openPage({ head: 'WebSocket = class extends WebSocket { constructor(url) { super(url + "-blocked") } }' });
  for (const node of cluster.nodes) await until(async () => (await node.connections()) > 0 || openPage());

  await expectAllWell();
}

/** A killed node's pages move to the other, and one that closed meanwhile is listed no more. */
async function killNode() {
  const [killed, other] = cluster.nodes;
  await cluster.api('PUT', '/api/boundaries?site=gone', []);
  const tag = `<script src="${killed.url}/viewport-hub.js" data-site="gone"></script>`;
  const pinned = await cluster.open(cluster.website.add(tag));
  const listed = async () => (await other.api('GET', '/api/pages?site=gone')).length;
  await untilEqual(listed, 1);

  await killed.kill();
  await pinned.close();
  for (const page of pages) await cross(page);

  await untilEqual(other.connections, pages.length);
  assert.equal(await listed(), 0);
  await until(() => other.output.includes('has gone silent'));
  await killed.start();
  await until(async () => (await killed.connections()) > 0 || openPage());
  await expectAllWell();
}

/** With Redis down, open and new pages cross and edits spread, and then all recovers. */
async function stopRedis() {
  await cluster.redis.kill();
  for (const node of cluster.nodes) await untilEqual(node.readiness, '200 Degraded');

  await openPage();
  await expectHubDecides();
  await cluster.nodes[0].api('PUT', '/api/sites/shop', { pace: 500 });
  await untilEqual(async () => (await cluster.nodes[1].api('GET', '/api/sites/shop')).pace, 500);
  const refusal = await cluster.call('POST', '/api/pages/messages?site=shop', { name: 'echo' });
  assert.match(`${refusal.status} ${refusal.text}`, /^503 .*Redis is away/);

  await cluster.redis.start();
  await expectAllWell();
}

/** With PostgreSQL down, open and new pages cross and writes get 503, and then all recovers. */
async function stopPostgres() {
  await cluster.postgres.kill();
  for (const node of cluster.nodes) await untilEqual(node.readiness, '200 Degraded');

  await openPage();
  await expectHubDecides();
  const refusal = await cluster.call('DELETE', '/api/boundaries/wide?site=shop');
  assert.match(`${refusal.status} ${refusal.text}`, /^503 .*PostgreSQL failed.*Try again later/);
  assert.ok(!refusal.text.includes(password));
  for (const node of cluster.nodes) assert.ok(!node.output.includes(password));

  await cluster.postgres.start();
  await expectAllWell();
}

/** A node that is told to stop fails its readiness, hands its pages over and ends cleanly. */
async function drainNode() {
  const [draining, other] = cluster.nodes;
  assert.ok((await draining.connections()) > 0);

  const ended = draining.kill('SIGTERM');
  await untilEqual(draining.readiness, '503 Unhealthy');
  assert.deepEqual(await ended, [0, null]);

  assert.match(draining.output, /Draining [1-9]\d* pages/);
  await untilEqual(other.connections, pages.length);
  await draining.start();
  await expectAllWell();
}

/** No acknowledged write is lost, and no page view or crossing is counted twice. */
async function expectNothingLostOrDoubled() {
  ledger.isOpen = false;
  await ledger.writing;

  for (const node of cluster.nodes) {
    for (const site of new Set(ledger.acknowledged.map((entry) => entry.site))) {
      await untilEqual(async () => {
        const stored = (await node.api('GET', `/api/boundaries?site=${site}`).catch(() => [])).map(({ id }) => id);
        return ledger.acknowledged.filter((entry) => entry.site === site && !stored.includes(entry.id));
      }, []);
    }
    assert.deepEqual(await readdir(node.dataDirectory), []);
  }

  // A repeat has its first copy's id. What is left once those are dropped is what each page did, and each did it at another width.
  const delivered = () => [
    ...new Map([...batches.values()].flat().map((event) => [event.eventId, event.crossing])).values(),
  ];
  for (const page of pages) {
    const story = (crossings) => crossings.map((crossing) => `${describe(crossing)} ${crossing.snapshot.width}`);
    const heard = () =>
      delivered()
        .filter(({ snapshot }) => snapshot.path === page.path)
        .sort((a, b) => a.sequence - b.sequence);
    await until(() => heard().at(-1)?.snapshot.width === page.viewport().width);
    const done = story(await page.evaluate(() => crossings));
    // A killed node takes with it what it had not yet stored, and a page that was offline tells only the outcome.
    assert.deepEqual(
      story(heard()),
      done.filter((crossing) => story(heard()).includes(crossing)),
    );
  }

  // A node that stops writes all that it still has.
  await Promise.all(cluster.nodes.map((node) => node.kill('SIGTERM')));
  await cluster.nodes[0].start();
  assert.equal((await cluster.nodes[0].api('GET', '/api/reports/summary?site=shop')).views, pages.length);
}

test('a cluster outlives the loss of a node, of Redis and of PostgreSQL, and a drain', async (t) => {
  await connectToBothNodes();
  await killNode();
  await stopRedis();
  await stopPostgres();
  await drainNode();

  await expectNothingLostOrDoubled();
  t.diagnostic(`${ledger.acknowledged.length} writes, ${pages.length} pages, ${resizes} crossings`);
});
