import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { repository, startApp } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { until, untilEqual } from '../support/until.js';
import { startWebsite } from '../support/website.js';
import { newVisitor, phone } from './visitor.js';

let app, browser, website;

before(async () => {
  const unset = { AdminKey: null, DataDirectory: null };
  [app, browser, website] = await Promise.all([startApp('Minimal', unset), launchChromium(), startWebsite()]);
});
after(() => Promise.all([app.stop(), browser.close(), website.stop()]));

const read = (path) => readFile(join(repository, path), 'utf8');

test('the manual shows the sample as it is', async () => {
  assert.ok((await read('README.md')).includes(await read('samples/Minimal/Program.cs')));
});

test('with no settings, it answers a phone with cards and a desktop with a table, and has no admin API', async (t) => {
  const visitor = await newVisitor(t, browser);
  const answer = async () => (await visitor.page.goto(app.url)).text();

  assert.equal(await answer(), 'table');
  await visitor.resize(767);
  assert.equal(await answer(), 'cards');
  assert.equal(await (await fetch(app.url, { headers: { 'user-agent': phone.userAgent } })).text(), 'cards');
  assert.equal((await fetch(`${app.url}/api/boundaries`)).status, 404);
});

test("its handler answers the page's crossings", async (t) => {
  const visitor = await newVisitor(t, browser);
  const listen = `<script>
    columns = [];
    addEventListener('viewporthub', ({ detail }) => detail.on('columns', (count) => columns.push(count)));
  </script>`;
  const heard = (...expected) => untilEqual(() => visitor.page.evaluate(() => columns), expected);

  await visitor.open(website.add(listen + app.scriptTag()));
  await heard(3);
  await visitor.resize(500);
  await heard(3, 1);
});

test('htmx triggers on cross, as the manual shows', async (t) => {
  const [snippet] = (await read('docs/guides/razor.md')).match(/<div hx-get.*?<\/div>/s);
  const htmx = await readFile(createRequire(import.meta.url).resolve('htmx.org/dist/htmx.min.js'), 'utf8');
  const library = website.add(htmx, { type: 'text/javascript' });
  website.add('Fresh orders', { path: '/orders' });
  const visitor = await newVisitor(t, browser, { width: 500 });
  const asked = [];
  visitor.page.on(
    'request',
    (request) => request.url().includes('/orders') && asked.push(new URL(request.url()).search),
  );
  await visitor.open(website.add(`<script src="${library}"></script>${snippet}${app.scriptTag()}`));

  await visitor.page.evaluate(() => viewportHub.register({ id: 'other', metric: 'width', at: 600 }));
  await visitor.resize(1000);
  await visitor.reads('div', 'Fresh orders');
  await visitor.resize(500);
  await until(() => asked.length >= 2);

  assert.deepEqual(asked, ['?wide=true', '?wide=false']);
});
