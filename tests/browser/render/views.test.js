import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { startApp } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { until } from '../support/until.js';
import { development, newVisitor } from './visitor.js';

let app, browser;

before(async () => {
  [app, browser] = await Promise.all([startApp('ViewportHub.ViewsApp', {}, development), launchChromium()]);
});
after(() => Promise.all([app.stop(), browser.close()]));

const render = async (view, width = 1000) =>
  (await fetch(`${app.url}/base/views/${view}`, { headers: { 'sec-ch-viewport-width': width } })).text();

test('<viewport> renders its content at, above and below a member', async () => {
  const shown = async (width) => (await render('Conditions', width)).trim().split(/\s+/).join(' ');

  assert.equal(await shown(575), 'unless below');
  assert.equal(await shown(767), 'unless below between');
  assert.equal(await shown(768), 'at at-least between');
  assert.equal(await shown(992), 'unless at-least above');
});

test('an unknown id is logged once, and a misuse says what is wrong', async () => {
  await render('Conditions');
  await render('Conditions');

  assert.match(await render('BadAttribute'), /takes one or more of when, unless, at-least, above and below/);
  assert.match(await render('NoId'), /needs an id/);
  await until(() => app.output.includes('needs an id'));
  assert.equal(app.output.match(/asks about misspelt, but the site shop/g).length, 1);
});

test("the script tags have the app's base, the hub's prefix, the site and the nonce", async () => {
  assert.deepEqual((await render('Regions')).match(/<script.*?>/g), [
    '<script src="/base/live/viewport-hub.js" async data-site="shop" nonce="a&amp;b">',
    '<script nonce="a&amp;b" src="/base/live/viewport-hub/regions.js" type="module">',
  ]);
});

test('consent that is unknown does not come out as a bare data-cookie', async () => {
  assert.deepEqual((await render('Consent')).match(/data-cookie\S*/g), ['data-cookie', 'data-cookie="True"']);
});

test('a view can write the first-render values of the React and Vue bindings', async () => {
  const { matches, active, snapshot } = JSON.parse((await render('Handover', 820)).replace(/<.*?>/g, ''));

  assert.deepEqual([matches, active, snapshot.width], [['md', 'sticky'], { bootstrap: 'md' }, 820]);
});

test('only the region whose answer changed is swapped, also for scrolling and media queries', async (t) => {
  const visitor = await newVisitor(t, browser, { width: 1300 });
  const { page } = visitor;
  await visitor.open(`${app.url}/base/views/Regions`);
  await page.evaluate(() => {
    window.swapped = [];
    addEventListener('viewportregion', ({ target }) => swapped.push(target.id));
  });

  await page.evaluate(() => scrollTo(0, 400));
  await visitor.reads('#scrolled', 'True');
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  await visitor.reads('#scheme', 'dark');

  assert.deepEqual([await page.evaluate(() => swapped), visitor.problems], [['scrolled', 'scheme'], []]);
});

test('a region follows hysteresis, and can have an address of its own', async (t) => {
  const visitor = await newVisitor(t, browser, { width: 1300 });
  await visitor.open(`${app.url}/base/views/Regions`);

  await visitor.resize(750);
  await visitor.reads('#rows > tr > td', 'sm');
  assert.deepEqual(await visitor.page.evaluate(() => refreshes), ['/base/views/Rows']);
  assert.equal(await visitor.text('#held'), 'held');

  await visitor.resize(690);
  await visitor.reads('#held', 'free');
});

test('a frame writes no cookie, and only a clear yes keeps one', async (t) => {
  const visitor = await newVisitor(t, browser);
  await visitor.open(`${app.url}/base/views/Regions`);

  await visitor.page.evaluate(async () => {
    const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src: '?framed' }));
    await new Promise((resolve) => frame.addEventListener('load', resolve));
    await frame.contentWindow.viewportHub.remember(true);
  });
  assert.equal(await visitor.cookie(), null);

  await visitor.page.evaluate(() => viewportHub.remember(true));
  assert.match(await visitor.cookie(), /^w=1200&/);

  await visitor.page.evaluate(() => viewportHub.remember(undefined));
  assert.equal(await visitor.cookie(), null);
});

test('with an interactive router, a component that comes later is right at once, and follows', async (t) => {
  const visitor = await newVisitor(t, browser, { width: 500 });
  const answers = await listenToCircuit(visitor.page);
  const response = await visitor.open(`${app.url}/base/plain`);
  assert.equal(response.headers()['accept-ch'], undefined);
  await visitor.page.waitForSelector('[data-interactive]');
  await until(() => answers.some((frame) => frame.includes('JS.EndInvokeDotNet')));

  await visitor.page.click('a');
  await visitor.sees('folded');
  await visitor.resize(1000);
  await visitor.sees('folded', 'columns');
  assert.equal(await visitor.page.$eval('[data-path]', ({ dataset }) => dataset.path), '/base/adaptive');
  assert.deepEqual([visitor.loads(), visitor.problems], [1, []]);
});

async function listenToCircuit(page) {
  const frames = [];
  const session = await page.createCDPSession();
  await session.send('Network.enable');
  session.on('Network.webSocketFrameReceived', ({ response }) =>
    frames.push(`${Buffer.from(response.payloadData, 'base64')}`),
  );
  return frames;
}
