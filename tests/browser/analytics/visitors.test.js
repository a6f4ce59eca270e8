import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../support/app.js';
import { useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const stage = useStage({ start: startServer });

const boundaries = [width('wide', { at: 768 })];
const report = (site, name, more = '') => stage.app.api('GET', `/api/reports/${name}?site=${site}&${more}`);

/** Waits until the summary has these counts of views, and 0 for the others. */
const untilCounts = (site, expected) =>
  untilEqual(async () => {
    const counts = Object.entries(await report(site, 'summary'));
    return Object.fromEntries(counts.filter(([name, count]) => count > 0 && /^(views|leftOut.+)$/.test(name)));
  }, expected);

const untilPaths = (site, expected) =>
  untilEqual(async () => {
    const { rows } = await report(site, 'scroll', 'by=path');
    return Object.fromEntries(rows.map((row) => [row.name, row.views]));
  }, expected);

/** Opens an address in a tab that `prepare` has set up. */
async function visit(t, { site, url }, prepare) {
  const page = stage.watch(await stage.browser.newPage(), site);
  t.after(() => page.close());
  await prepare?.(page);
  await page.goto(url);
  return page;
}

const asHeadless = async (page) =>
  page.setUserAgent((await stage.browser.userAgent()).replace('Chrome/', 'HeadlessChrome/'));

test('headless Chrome gets its crossings, and no view unless the site records bots', async (t) => {
  const page = await visit(t, await stage.publish({ boundaries }), asHeadless);

  await page.expectOnPage('*wide');
  await untilCounts(page.site, { leftOutBots: 1 });

  await stage.app.api('PUT', `/api/sites/${page.site}`, { recordBots: true });
  await untilCounts(page.site, { views: 1 });
});

test("a bot is known also when it polls the hub from the hub's own origin", async (t) => {
  const { site } = await stage.publish();
  const page = await visit(t, { site, url: `${stage.app.url}/healthz` }, asHeadless);

  await page.evaluate((site) => {
    window.WebSocket = class extends WebSocket {
      constructor(url) {
        super(url.replace('/hubs/', '/blocked/'));
      }
    };
    const script = Object.assign(document.createElement('script'), { src: '/viewport-hub.js' });
    script.dataset.site = site;
    document.head.append(script);
  }, site);

  await untilCounts(site, { leftOutBots: 1 });
});

test('a tab that is opened in the background is a view only once it is shown', async (t) => {
  const { site, url } = await stage.publish();
  const opener = await visit(t, { site, url: stage.website.add(`<a href="${url}">Later</a>`) });

  await opener.click('a', { button: 'middle' });
  await untilCounts(site, { leftOutNeverShown: 1 });

  const tab = await (await stage.browser.waitForTarget((target) => target.url() === url)).page();
  t.after(() => tab.close());
  await tab.bringToFront();
  await untilCounts(site, { views: 1 });
});

test('paths are reported as the address bar and the rules have them', async () => {
  const russian = `/${'я'.repeat(66)}`;
  const page = await stage.open({ path: '/caf%C3%A9' });
  const pathRules = [
    { match: '/product/*', as: '/product/:id' },
    { match: '/reset/*', record: false },
  ];
  await stage.app.api('PUT', `/api/sites/${page.site}`, { pathRules });

  for (const path of [`${russian}а`, `${russian}б`, '/product/123', '/reset/8f3a', '/caf%c3%a9']) {
    await page.evaluate((path) => history.pushState(null, '', path), path);
    await page.onHub({ path: encodeURI(decodeURI(path)) });
  }

  await untilPaths(page.site, { '/café': 2, [`${russian}а`]: 1, [`${russian}б`]: 1, '/product/:id': 1 });
  await untilCounts(page.site, { views: 5, leftOutByRule: 1 });
});

test('with data-hash each route of the fragment is a view', async (t) => {
  const { site, url } = await stage.publish({ path: '/', attributes: 'data-hash' });
  const page = await visit(t, { site, url: `${url}#/home` });
  await untilPaths(site, { '/#/home': 1 });

  await page.evaluate(() => location.assign('#/pricing'));
  await untilPaths(site, { '/#/home': 1, '/#/pricing': 1 });
  await page.evaluate(() => location.assign('#/contact'));

  await untilPaths(site, { '/#/home': 1, '/#/pricing': 1, '/#/contact': 1 });
});

test('with data-query only the named parameters are part of a path', async (t) => {
  const { site, url } = await stage.publish({ path: '/', attributes: 'data-query="p"' });
  const page = await visit(t, { site, url: `${url}?p=1` });
  await untilPaths(site, { '/?p=1': 1 });

  await page.goto(`${url}?p=2&utm_source=x`);

  await untilPaths(site, { '/?p=1': 1, '/?p=2': 1 });
  assert.equal((await report(site, 'summary', `path=${encodeURIComponent('/?p=2')}`)).views, 1);
});

test('a page with the tag in two of its frames is one view', async () => {
  const { site, url } = await stage.publish();
  const body = `<iframe src="${url}" width="340"></iframe><iframe src="${url}" style="display: none"></iframe>`;

  await stage.open({ site, body, viewport: { width: 1400, height: 700 } });

  await untilCounts(site, { views: 1, leftOutFrames: 1 });
  assert.deepEqual((await report(site, 'widths')).rows, [{ pixels: 1400, views: 1, share: 1 }]);
});

test('Global Privacy Control counts also where only scripts are told of it', async () => {
  const page = await stage.open({ head: '<script>navigator.globalPrivacyControl = true</script>' });

  await untilCounts(page.site, { leftOutGpc: 1 });
});

test('engaged time stops 30 s after the last input', async () => {
  const page = await stage.open();
  const summary = () => report(page.site, 'summary');
  const beforeInput = performance.now();
  await page.keyboard.press('a');

  const idle = await until(async () => {
    const figures = await summary();
    return figures.visibleSeconds > figures.engagedSeconds + 2 && figures.engagedSeconds > 25 && figures;
  });
  assert.ok(performance.now() - beforeInput >= 30_000);
  await until(async () => (await summary()).visibleSeconds > idle.visibleSeconds + 1);
  assert.equal((await summary()).engagedSeconds, idle.engagedSeconds);

  await page.keyboard.press('a');
  await until(async () => (await summary()).engagedSeconds > idle.engagedSeconds);
});
