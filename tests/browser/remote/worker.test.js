import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { adminKey, repository, startServer } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { until, untilEqual } from '../support/until.js';
import { startWebsite } from '../support/website.js';

const readOnlyKey = 'a-key-that-only-reads';
let server, website, browser, address;

before(async () => {
  server = await startServer({ ReadOnlyKey: readOnlyKey });
  website = await startWebsite();
  browser = await launchChromium();
  const html = await readFile(join(repository, 'samples/Worker/index.html'), 'utf8');
  address = website.add(html.replace('http://localhost:5080', server.url));
});

after(async () => {
  await browser?.close();
  await server?.stop();
  website?.stop();
});

function startWorker(t) {
  const folder = join(repository, 'artifacts/bin/Worker/debug');
  const env = { ...process.env, ViewportHubClient__Url: server.url, ViewportHubClient__Key: adminKey };
  const child = spawn('dotnet', ['Worker.dll'], { cwd: folder, env });
  t.after(() => child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const said = (text, times = 1) =>
    until(
      () => output.split(text).length > times,
      () => `the worker to say "${text}":\n${output}`,
    );
  return { child, said };
}

async function openPage(t, width) {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.setViewport({ width, height: 700 });
  await page.goto(address);
  return page;
}

const expectColumns = (page, count) =>
  untilEqual(
    () =>
      page.evaluate(() => [
        getComputedStyle(document.querySelector('ul')).gridTemplateColumns.split(' ').length,
        document.querySelector('output').value,
      ]),
    [count, `The worker says: ${count}.`],
  );

const connectedPages = (count) => untilEqual(async () => (await server.api('GET', '/api/pages')).length, count);

test('the sample worker answers a page, whether it starts before the server or outlives it', async (t) => {
  await server.kill();
  const worker = startWorker(t);
  await worker.said('Not listening to');
  await server.start();
  await worker.said('Listening to');

  const page = await openPage(t, 1100);
  await expectColumns(page, 3);
  await page.setViewport({ width: 600, height: 700 });
  await expectColumns(page, 2);

  await server.kill();
  await server.start();
  await worker.said('Listening to', 2);
  await connectedPages(1);
  await page.setViewport({ width: 390, height: 700 });
  await expectColumns(page, 1);

  worker.child.kill('SIGTERM');
  assert.deepEqual(await once(worker.child, 'exit'), [0, null]);
});

test('a message over REST reaches the pages where a boundary holds', async (t) => {
  await connectedPages(0);
  const [phone, tablet] = [await openPage(t, 390), await openPage(t, 600)];
  await connectedPages(2);

  const send = (where, data) => server.api('POST', '/api/pages/messages', { name: 'columns', data, where });
  assert.deepEqual([await send('tablet', 5), await send('mobile', 4)], [{ pages: 1 }, { pages: 1 }]);

  await expectColumns(phone, 4);
  await expectColumns(tablet, 5);
});

test("Microsoft's JavaScript client listens with the read-only key", async (t) => {
  const connection = new HubConnectionBuilder()
    .withUrl(`${server.url}/hubs/events`, { accessTokenFactory: () => readOnlyKey })
    .configureLogging(LogLevel.None)
    .build();
  t.after(() => connection.stop());
  await connection.start();
  const items = [];
  connection.stream('Subscribe', { ids: ['mobile'] }).subscribe({ next: (item) => items.push(item), error() {} });
  await until(() => items.length);

  await openPage(t, 390);

  await untilEqual(() => items.map((item) => item.crossing?.id ?? item.type), ['subscribed', 'boundaries', 'mobile']);
});
