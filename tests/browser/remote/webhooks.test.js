import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { after, before, test } from 'node:test';
import { Webhook, WebhookVerificationError } from 'standardwebhooks';
import { startServer } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { until, untilEqual } from '../support/until.js';
import { startWebsite } from '../support/website.js';

const newSecret = (bytes) => `whsec_${randomBytes(bytes).toString('base64')}`;
const secrets = [newSecret(24), newSecret(64)];
const requests = [];
let status = 204;
let receiver, server, website, browser, page;

const crossings = (heard) =>
  heard
    .flatMap(({ body, headers }) => new Webhook(secrets[0]).verify(body, headers).data)
    .map(({ crossing }) => (crossing.matches ? '+' : '-') + crossing.id);

before(async () => {
  receiver = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => null);
    if (body) requests.push({ headers: request.headers, body, status });
    response.writeHead(status).end();
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  server = await startServer({
    'Webhooks:crm:Url': `http://127.0.0.1:${receiver.address().port}/viewport`,
    'Webhooks:crm:Secret': secrets.join(','),
    'Webhooks:crm:Ids': 'wide',
  });
  await server.api('POST', '/api/boundaries', { id: 'wide', metric: 'width', at: 768, data: 'größe <😀>' });
  website = await startWebsite();
  browser = await launchChromium();
  page = await browser.newPage();
  await page.goto(website.add(server.scriptTag(), { path: '/shop' }));
});

after(async () => {
  await browser?.close();
  await server?.stop();
  website?.stop();
  receiver?.closeAllConnections();
  receiver?.close();
});

test("the Standard Webhooks project's verifier accepts a request under each secret, and under no other", async () => {
  const { body, headers } = await until(() => requests[0]);

  const payload = new Webhook(secrets[0]).verify(body, headers);
  assert.deepEqual(new Webhook(secrets[1]).verify(body, headers), payload);
  assert.throws(() => new Webhook(newSecret(32)).verify(body, headers), WebhookVerificationError);
  assert.throws(() => new Webhook(secrets[0]).verify(`${body} `, headers), WebhookVerificationError);

  const [{ type, timestamp, site, source, matching, crossing }] = payload.data;
  assert.deepEqual([headers['content-type'], payload.type], ['application/json', 'viewport.crossings']);
  assert.deepEqual([type, timestamp, site, source], ['cross', payload.timestamp, 'default', 'api']);
  assert.deepEqual(matching, ['laptop', 'wide']);
  assert.deepEqual([crossing.data, crossing.snapshot.path, crossing.snapshot.width], ['größe <😀>', '/shop', 1000]);
});

test("a crossing arrives through the receiver's outage and the server's crash, under the id that it first had", async () => {
  await until(() => requests[0]);
  status = 503;
  await page.setViewport({ width: 400, height: 700 });
  await until(() => server.output.includes('answered 503'));
  await server.kill();

  status = 204;
  await server.start();
  await until(async () => (await server.api('GET', '/api/pages')).length);
  await page.setViewport({ width: 900, height: 700 });

  await untilEqual(() => crossings(requests.filter((request) => request.status === 204)), ['+wide', '-wide', '+wide']);
  const tries = requests.slice(1, -1);
  assert.deepEqual([tries[0].status, tries.at(-1).status], [503, 204]);
  assert.equal(new Set(tries.map(({ headers, body }) => headers['webhook-id'] + body)).size, 1);
});
