import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { startApp } from '../support/app.js';
import { launchChromium, launchFirefox } from '../support/browser.js';
import { until } from '../support/until.js';
import { development, newVisitor, phone } from './visitor.js';

const layout = '#orders > :is(table, ul)';
let app;

before(async () => {
  app = await startApp('RazorPages', {}, development);
});
after(() => app.stop());

async function consent(visitor, button) {
  await visitor.open(`${app.url}/privacy`);
  await visitor.page.click(button);
  await until(async () => Boolean(await visitor.cookie()) === (button === '#allow'));
}

describe('the Razor Pages sample in Chromium', () => {
  let browser;
  before(async () => {
    browser = await launchChromium();
  });
  after(() => browser.close());

  const visit = (t, width) => newVisitor(t, browser, { width, layout });

  /** Keeps live regions' requests back, for the test to answer. */
  async function holdRefreshes({ page }) {
    const held = [];
    await page.setRequestInterception(true);
    page.on('request', (request) => (request.headers()['viewport-hub'] ? held.push(request) : request.continue()));
    return held;
  }

  test("a phone's HTML holds no desktop markup, also on the second page, when it sends hints", async (t) => {
    const visitor = await visit(t);
    await visitor.page.emulate(phone);

    for (let page = 0; page < 2; page++) {
      const html = await (await visitor.open(app.url)).text();
      assert.match(html, /class="cards"/);
      assert.doesNotMatch(html, /<table/);
      assert.equal(await visitor.text('#source'), 'Guess');
      assert.equal(await visitor.refreshes(), 0);
    }
    assert.equal(await visitor.cookie(), null);
    assert.deepEqual(visitor.problems, []);
  });

  test('a wrong guess is corrected exactly once, under a strict CSP and with no reload', async (t) => {
    const visitor = await visit(t, 500);
    const response = await visitor.open(app.url);
    assert.match(response.headers()['content-security-policy'], /script-src 'nonce-\w+';/);
    await visitor.sees('table', 'ul');

    // A further crossing shows that nothing else was on its way.
    await visitor.resize(800);
    await visitor.sees('table', 'ul', 'table');
    assert.deepEqual([await visitor.refreshes(), visitor.loads(), visitor.problems], [2, 1, []]);
  });

  test("Android's hint of 980 loses to the guess, and to the cookie", async (t) => {
    const visitor = await visit(t);
    await visitor.page.emulate(phone);
    await visitor.page.setRequestInterception(true);
    visitor.page.on('request', (request) =>
      request.continue({ headers: { ...request.headers(), 'sec-ch-viewport-width': '980' } }),
    );

    assert.doesNotMatch(await (await visitor.open(app.url)).text(), /<table/);
    assert.equal(await visitor.text('#source'), 'Guess');

    await consent(visitor, '#allow');
    assert.doesNotMatch(await (await visitor.open(app.url)).text(), /<table/);
    assert.equal(await visitor.text('#source'), 'Cookie');
  });

  test('with critical hints, the very first HTML is right', async (t) => {
    const critical = await startApp('RazorPages', { 'FirstRender:CriticalHints': true }, development);
    t.after(() => critical.stop());
    const visitor = await visit(t, 500);

    await visitor.open(critical.url);

    assert.deepEqual([await visitor.layouts(), await visitor.text('#source'), visitor.loads()], [['ul'], 'Hint', 1]);
  });

  test('focus, the caret and typed text survive a swap, outside the region and in it', async (t) => {
    const visitor = await visit(t);
    const { page } = visitor;
    await visitor.open(app.url);

    await page.type('#note', 'ac');
    await page.keyboard.press('ArrowLeft');
    await visitor.resize(500);
    await visitor.sees('table', 'ul');
    await page.keyboard.type('b');

    await page.type('#remark', 'in');
    await visitor.resize(800);
    await visitor.sees('table', 'ul', 'table');
    await page.keyboard.type('side');

    assert.deepEqual(await page.$$eval('input', (inputs) => inputs.map((input) => input.value)), ['abc', 'inside']);
    assert.equal(await visitor.text('#source'), 'Guess');
  });

  test('a crossing that changes no answer costs no request', async (t) => {
    const visitor = await visit(t);
    await visitor.open(app.url);

    await visitor.resize(800);
    await visitor.holds('medium');

    assert.equal(await visitor.refreshes(), 0);
  });

  test('the latest answer wins', async (t) => {
    const visitor = await visit(t);
    await visitor.open(app.url);
    const held = await holdRefreshes(visitor);

    await visitor.resize(500);
    await until(() => held.length === 1);
    await visitor.resize(800);
    await until(() => held[0].failure());

    assert.deepEqual([await visitor.layouts(), await visitor.refreshes(), visitor.problems], [['table'], 1, []]);
  });

  test('a cache that ignores Vary is asked once, not for ever', async (t) => {
    const visitor = await visit(t);
    const desktop = await (await visitor.open(app.url)).text();
    const held = await holdRefreshes(visitor);
    await visitor.page.evaluate(() => addEventListener('viewportregion', () => (window.swapped = true)));

    await visitor.resize(500);
    await (await until(() => held[0])).respond({ contentType: 'text/html', body: desktop });
    await until(() => visitor.page.evaluate(() => window.swapped));
    await visitor.page.evaluate(() => dispatchEvent(new Event('focus')));

    assert.equal(await visitor.refreshes(), 1);
  });

  test('a failed request keeps the content, says why, and is made again when the network is back', async (t) => {
    const visitor = await visit(t);
    await visitor.open(app.url);
    const held = await holdRefreshes(visitor);

    await visitor.resize(500);
    await (await until(() => held[0])).respond({ status: 503, body: 'Away' });
    await until(() => visitor.problems.some((problem) => problem.startsWith('viewport-hub:')));
    assert.deepEqual(await visitor.layouts(), ['table']);

    await visitor.page.evaluate(() => dispatchEvent(new Event('online')));
    await (await until(() => held[1])).continue();
    await visitor.sees('table', 'ul');
  });

  test("while the hub cannot be reached, the server's content stays", async (t) => {
    const visitor = await visit(t);
    await visitor.page.evaluateOnNewDocument(() => {
      window.WebSocket = class extends WebSocket {
        constructor(address) {
          super(address.replace('/hubs/', '/gone/'));
        }
      };
    });
    await visitor.page.setRequestInterception(true);
    visitor.page.on('request', (request) =>
      request.url().includes('fallback') ? request.abort() : request.continue(),
    );

    await visitor.open(app.url);
    await visitor.page.evaluate(() => dispatchEvent(new Event('focus')));

    assert.equal(await visitor.page.evaluate(() => viewportHub.status), 'offline');
    assert.deepEqual([await visitor.layouts(), await visitor.refreshes()], [['table'], 0]);
  });

  test("the regions' code loads only on a page that has one", async () => {
    const tags = async (path) => (await (await fetch(app.url + path)).text()).match(/regions\.js/g)?.length ?? 0;

    assert.deepEqual([await tags('/'), await tags('/privacy')], [1, 0]);
  });

  test('the cookie comes with consent, follows the window, and goes for good when that is withdrawn', async (t) => {
    const visitor = await visit(t);
    await consent(visitor, '#allow');
    await visitor.resize(1150);
    await until(async () => (await visitor.cookie()).startsWith('w=1150&h=700&f=16&resolution=1&'));

    await consent(visitor, '#refuse');
    await visitor.resize(500);
    await visitor.holds('narrow');

    assert.deepEqual([await visitor.cookie(), visitor.problems], [null, []]);
  });
});

describe('the Razor Pages sample in Firefox, which sends no hints', () => {
  test("with the cookie, a narrow window's HTML holds no desktop markup", async (t) => {
    const browser = await launchFirefox();
    const visitor = await newVisitor(t, browser, { width: 500, layout });
    t.after(() => browser.close());
    await visitor.open(app.url);
    await visitor.sees('table', 'ul');

    await consent(visitor, '#allow');
    await visitor.open(app.url);

    assert.deepEqual(
      [await visitor.layouts(), await visitor.text('#source'), await visitor.refreshes()],
      [['ul'], 'Cookie', 0],
    );
  });

  test('with cookies blocked too, each page is a guess that is corrected once, and never reloads', async (t) => {
    const browser = await launchFirefox({ extraPrefsFirefox: { 'network.cookie.cookieBehavior': 2 } });
    const visitor = await newVisitor(t, browser, { width: 500, layout });
    t.after(() => browser.close());

    for (const visit of [1, 2]) {
      await visitor.open(`${app.url}/?visit=${visit}`);
      await visitor.page.evaluate(() => viewportHub.remember(true));
      await visitor.sees('table', 'ul');
      assert.deepEqual([await visitor.cookie(), await visitor.text('#source')], [null, 'Guess']);
      assert.deepEqual([await visitor.refreshes(), visitor.loads()], [1, visit]);
    }
  });
});
