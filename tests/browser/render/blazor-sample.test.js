import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { startApp } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { until } from '../support/until.js';
import { blockHub, development, newVisitor, phone } from './visitor.js';

const startSample = () => startApp('Blazor', {}, development);
let app, browser;

async function expectQuietEnd(app) {
  await app.kill('SIGTERM');
  // Data protection warns of its unencrypted keys on a machine's first run.
  assert.doesNotMatch(app.output, /^(warn|fail|crit): (?!Microsoft.AspNetCore.DataProtection)/m);
}

before(async () => {
  [app, browser] = await Promise.all([startSample(), launchChromium()]);
});
after(() => expectQuietEnd(app).finally(() => Promise.all([app.stop(), browser.close()])));

test("a phone's prerendered HTML holds no desktop markup, and nothing flickers as the circuit starts", async (t) => {
  const visitor = await newVisitor(t, browser);
  await visitor.page.emulate(phone);

  for (const source of ['Guess', 'Cookie']) {
    const html = await (await visitor.open(app.url)).text();
    assert.match(html, new RegExp(`xs, from ${source}`));
    assert.doesNotMatch(html, /data-layout="columns"/);
    await visitor.reads('#readout', 'xs, from Page');
    assert.deepEqual(await visitor.layouts(), ['folded']);
    await until(visitor.cookie);
  }
  assert.deepEqual(visitor.problems, []);
});

test('the circuit goes on from the prerendered answer, though its own request would guess otherwise', async (t) => {
  const visitor = await newVisitor(t, browser, { width: 500 });
  const { page } = visitor;
  // With no script there is no cookie and no report: only the first request's hint knows of the narrow window.
  await page.setRequestInterception(true);
  page.on('request', (request) => (request.url().endsWith('viewport-hub.js') ? request.abort() : request.continue()));
  await page.goto(`${app.url}/about`);

  await page.goto(app.url);
  await page.waitForSelector('[data-interactive]');
  assert.deepEqual([await visitor.layouts(), await visitor.text('#readout')], [['folded'], 'xs, from Hint']);

  // The same for a circuit that starts after an enhanced navigation.
  await page.goto(`${app.url}/about`);
  await page.click('nav a');
  await page.waitForSelector('[data-interactive]');
  assert.deepEqual([await visitor.layouts(), await visitor.text('#readout')], [['folded'], 'xs, from Hint']);
});

test('a wrong guess is corrected exactly once, and the component follows from then on', async (t) => {
  const visitor = await newVisitor(t, browser, { width: 500 });
  await visitor.open(app.url);
  await visitor.sees('columns', 'folded');

  await visitor.resize(1000);
  await visitor.reads('#readout', 'lg, from Page');

  assert.deepEqual([await visitor.layouts(), visitor.loads()], [['columns', 'folded', 'columns'], 1]);
});

test('the state and the attribute for CSS survive enhanced navigation, another layout and a static page', async (t) => {
  const visitor = await newVisitor(t, browser, { width: 1300 });
  const { page } = visitor;
  const go = async (link, heading) => {
    await page.click(link);
    await visitor.reads('h1', heading);
  };
  await visitor.open(app.url);
  await visitor.reads('#readout', 'xl, from Page');

  await go('a[href=reader]', 'Reader');
  assert.equal(await page.evaluate(() => document.documentElement.dataset.viewport), 'xl');
  await visitor.resize(600);
  await visitor.reads('#readout', 'sm, from Page');
  assert.equal(await page.$('aside'), null);

  await go('header a', 'Inbox');
  await go('a[href=about]', 'About');
  await visitor.resize(800);
  await visitor.holds('md');
  await go('nav a', 'Inbox');
  await visitor.reads('#readout', 'md, from Page');

  assert.deepEqual(await visitor.layouts(), ['columns', 'folded', 'columns']);
  assert.deepEqual([visitor.loads(), visitor.problems], [1, []]);
});

test('a circuit that was paused learns what it has missed', async (t) => {
  const visitor = await newVisitor(t, browser, { width: 1300 });
  await visitor.open(app.url);
  await visitor.reads('#readout', 'xl, from Page');

  await visitor.page.evaluate(() => Blazor.pauseCircuit());
  await visitor.resize(500);
  await visitor.holds('xs');
  await visitor.page.evaluate(() => Blazor.resumeCircuit());

  await visitor.reads('#readout', 'xs, from Page');
  assert.deepEqual(await visitor.layouts(), ['columns', 'folded']);
});

test('with the hub blocked from the start, components are corrected, follow, and stay as they are when it comes', async (t) => {
  const visitor = await newVisitor(t, browser, { width: 500 });
  const unblock = await blockHub(visitor.page);
  await visitor.open(app.url);
  await visitor.sees('columns', 'folded');
  await visitor.resize(1000);
  await visitor.reads('#readout', 'lg, from Page');
  assert.equal(await visitor.page.evaluate(() => viewportHub.status), 'offline');

  await unblock();
  await visitor.holds('lg');
  await visitor.resize(1300);
  await visitor.reads('#readout', 'xl, from Page');

  assert.deepEqual(await visitor.layouts(), ['columns', 'folded', 'columns']);
});

test('pages that leave at any moment, and the end of the app, log nothing bad', async (t) => {
  const app = await startSample();
  t.after(() => app.stop());
  const visitor = await newVisitor(t, browser);
  await visitor.page.goto(app.url);
  await visitor.page.goto(`${app.url}/reader`);
  await visitor.page.waitForSelector('[data-interactive]');
  await visitor.resize(500);
  await visitor.page.goto('about:blank');

  await expectQuietEnd(app);
});
