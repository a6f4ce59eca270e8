// samples/Express, started as its README says, against two nodes behind nginx.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Webhook } from 'standardwebhooks';
import { useCluster } from '../../browser/cluster/cluster.js';
import { adminKey, repository } from '../../browser/support/app.js';
import { freePort } from '../../browser/support/free-port.js';
import { until, untilEqual } from '../../browser/support/until.js';
import { examplesIn, serve } from '../../release/outside.js';

const PHONE = 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148 Safari/604.1';
const ada = { user: { id: 'u1', name: 'Ada' }, attributes: { plan: 'pro' }, path: '/' };
const grace = { user: { id: 'u2', name: 'Grace' }, attributes: { plan: 'free' }, path: '/' };

const port = await freePort();
const site = `http://127.0.0.1:${port}`;
const hubSettings = readFileSync(join(repository, 'samples/Express/hub.env'), 'utf8')
  .replace(':5085', `:${port}`)
  .matchAll(/^ViewportHub__(\w+)=(.*)/gm);
const settings = Object.fromEntries([...hubSettings].map(([, name, value]) => [name.replaceAll('__', ':'), value]));
const cluster = useCluster(() => ({ ...settings, AdminKey: adminKey }));

const connected = (page) => until(() => page.evaluate(() => window.viewportHub?.status === 'connected'));
const idOf = (page) => page.evaluate(() => viewportHub.id);
const textOf = (page, selector) => page.$eval(selector, (element) => element.textContent);
const pagesOf = async ({ user }) => (await cluster.api('GET', `/api/pages?user=${user.id}`)).map(({ id }) => id).sort();

async function press(page, label) {
  await Promise.all([page.waitForNavigation(), page.locator(`button::-p-text(${label})`).click()]);
  await connected(page);
}

async function visit(who) {
  const page = await cluster.open(site);
  await (who ? press(page, `Sign in as ${who.user.name}`) : connected(page));
  return page;
}

/** Reloads one of two open pages until each node has one. nginx takes turns, so every other attempt passes a turn. */
async function moveApart(page) {
  const connections = () => Promise.all(cluster.nodes.map((node) => node.connections()));
  let attempts = 0;
  await until(async () => {
    const [one] = await until(() => connections().then((counts) => counts[0] + counts[1] === 2 && counts));
    if (one === 1) return true;
    if (attempts++ % 2) await cluster.call('GET', '/healthz');
    await page.reload();
    await connected(page);
  });
}

/** Turns the wheel to a little past the milestone, and waits until the page has crossed it. */
async function readTo(page, percent) {
  const [seen, height] = await page.evaluate(() => [scrollY + innerHeight, document.documentElement.scrollHeight]);
  await page.mouse.move(500, 300);
  await page.mouse.wheel({ deltaY: (height * (percent + 10)) / 100 - seen });
  await until(() => page.evaluate((id) => viewportHub.matches(id), `scroll-${percent}`));
}

async function readAndBeAnswered(page, { user }) {
  await readTo(page, 75);
  assert.match(await until(() => textOf(page, '#note')), new RegExp(`reading this far, ${user.name}\\.`));
}

test('the Express sample', async (t) => {
  const start = examplesIn('samples/Express/README.md', 'sh')[1].trim().split('\n')[1];
  const certificate = join(cluster.nginx.folder, 'fullchain.pem');
  const env = { PORT: port, HUB_URL: cluster.url, HUB_KEY: adminKey, NODE_EXTRA_CA_CERTS: certificate };
  const backEnd = await serve(t, start, repository, { env, readyWhen: /Open http/ });
  const readers = () => [...backEnd.output().matchAll(/^Read to 75%: (.*)/gm)].map(([, json]) => JSON.parse(json));
  const adasPages = [];

  await t.test('renders for the device', async () => {
    const render = async (headers) => (await fetch(site, { headers })).text();
    // The very first render may go ahead without a hub that is slow to answer.
    const phone = await until(async () => (await render({ 'user-agent': PHONE })).match(/.*for mobile.*/s)?.[0]);
    assert.match(phone, /<html [^>]*data-viewport="mobile"/);
    assert.doesNotMatch(phone, /<nav/);

    const page = await cluster.open(site, { width: 600 });
    await until(() => page.evaluate(() => document.cookie.includes('viewport-hub=')));
    await page.reload();
    assert.match(await textOf(page, '#rendered'), /for tablet, by the (cookie|hint)/);
    assert.ok(await page.$('nav'));
    await page.close();
  });

  await t.test('hears who read to 75%, and answers that page alone, on either node', async () => {
    adasPages.push(await visit(ada), await visit(ada));
    const [first, second] = adasPages;
    await moveApart(second);
    const stranger = await visit();

    await readTo(stranger, 75);
    await readTo(second, 50);
    await readAndBeAnswered(first, ada);

    await untilEqual(readers, [ada]);
    assert.deepEqual([await textOf(second, '#note'), await textOf(stranger, '#note')], ['', '']);
    await readAndBeAnswered(second, ada);
    await untilEqual(readers, [ada, ada]);
  });

  await t.test('refuses a webhook that is unsigned, or signed with another secret', async () => {
    const crossing = { id: 'scroll-75', matches: true, snapshot: { path: '/' } };
    const body = JSON.stringify({ data: [{ ...grace, page: await idOf(adasPages[0]), crossing }] });
    const now = new Date();
    const signed = {
      'webhook-id': 'msg_1',
      'webhook-timestamp': `${Math.floor(now / 1000)}`,
      'webhook-signature': new Webhook(randomBytes(32).toString('base64')).sign('msg_1', now, body),
    };

    for (const headers of [{}, signed])
      assert.equal((await fetch(`${site}/webhook`, { method: 'POST', headers, body })).status, 401);
  });

  await t.test("signs all of a user's pages out, and lets her in again", async () => {
    const [first] = adasPages;
    const unread = await visit(ada);
    const other = await visit(grace);
    await untilEqual(() => pagesOf(ada), (await Promise.all([...adasPages, unread].map(idOf))).sort());

    await press(first, 'Sign out');

    assert.deepEqual([await pagesOf(ada), await pagesOf(grace)], [[], [await idOf(other)]]);
    await readTo(unread, 75);
    await readAndBeAnswered(other, grace);
    await press(first, 'Sign in as Ada');
    await readAndBeAnswered(first, ada);
    await untilEqual(readers, [ada, ada, grace, ada]);
    assert.equal(await textOf(unread, '#note'), '');
  });

  await t.test("renews a page's token from the session", async () => {
    const page = await visit();
    await page.evaluateOnNewDocument(() => {
      window.setInterval = (renew) => Object.assign(window, { renew });
    });
    await page.reload();
    await connected(page);
    await page.evaluate(() => fetch('/sign-in', { method: 'POST', body: new URLSearchParams({ id: 'u2' }) }));

    await page.evaluate(() => window.renew());

    await until(async () => (await pagesOf(grace)).includes(await idOf(page)));
  });
});
