import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { startRecordingApp } from '../support/app.js';
import { launchChromium, launchFirefox } from '../support/browser.js';
import { until, untilEqual } from '../support/until.js';
import { startWebsite } from '../support/website.js';
import { connected } from './scenes.js';

let app, website, chromium;
let sites = 0;

before(async () => {
  [app, website, chromium] = await Promise.all([startRecordingApp(), startWebsite(), launchChromium()]);
});

after(() => Promise.all([app.stop(), website.stop(), chromium.close()]));

/** Opens a page of a new site that has these queries. `expect` waits for the page and the server's handler. */
async function open(t, queries, browser = chromium) {
  const site = `site-${++sites}`;
  await app.api('POST', '/api/sites', { id: site });
  const boundaries = Object.entries(queries).map(([id, query]) => ({ id, query }));
  await app.api('PUT', `/api/boundaries?site=${site}`, boundaries);

  const page = await browser.newPage();
  t.after(() => browser.connected && page.close());
  const listener = `<script>crossings = []; addEventListener('cross', (event) => crossings.push(event.detail))</script>`;
  await page.goto(website.add(`<!doctype html>${listener}${app.scriptTag(`data-site="${site}"`)}`));
  await connected(page);
  await page.evaluate(() => viewportHub.ready);

  const signs = (crossings) => crossings.map(({ id, matches }) => (matches ? '+' : '-') + id).join(' ');
  const expect = async (expected) => {
    await untilEqual(async () => signs(await app.heard(site)), expected);
    await untilEqual(async () => signs(await page.evaluate(() => crossings)), expected);
  };
  return { page, site, expect };
}

const preferScheme = (page, value) => page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);

test('a change of colour scheme crosses, on the page and on the server', async (t) => {
  const { page, expect } = await open(t, { night: '(orientation: landscape) and (prefers-color-scheme: dark)' });

  await preferScheme(page, 'dark');
  await expect('+night');
  await page.setViewport({ width: 500, height: 900 });
  await expect('+night -night');
});

test('the hub hears of a changed preference that no boundary asks about', async (t) => {
  const { page, site } = await open(t, {});

  await preferScheme(page, 'dark');

  await untilEqual(async () => {
    const [live] = await app.api('GET', `/api/pages?site=${site}`);
    return live?.snapshot.media['prefers-color-scheme'];
  }, 'dark');
});

test('a zoom crosses, and the snapshot has the new pixel ratio as early as the resize event', async (t) => {
  const { page, expect } = await open(t, { sharp: '(min-resolution: 2dppx)' });
  await page.evaluate(() => {
    addEventListener('resize', () => {
      window.ratios ??= [devicePixelRatio, viewportHub.snapshot().media.resolution];
    });
  });

  await page.setViewport({ width: 500, height: 350, deviceScaleFactor: 2 });

  await expect('+sharp');
  assert.deepEqual(await until(() => page.evaluate(() => window.ratios)), [2, 2]);
});

test("a query in rem follows the browser's default font size", async (t) => {
  const { page, expect } = await open(t, { roomy: '(width >= 60rem)' });
  await expect('+roomy');

  const devtools = await page.createCDPSession();
  await devtools.send('Page.setFontSizes', { fontSizes: { standard: 20 } });
  // Chromium tells a page nothing of this. Its user comes back from the settings, though.
  await (await chromium.pages())[0].bringToFront();
  await page.bringToFront();

  await expect('+roomy -roomy');
});

test("the page's console tells of a malformed query and of an unknown feature", async (t) => {
  const { page, expect } = await open(t, {});
  let warnings = '';
  page.on('console', (message) => (warnings += message.text()));

  await page.evaluate(() => {
    viewportHub.register({ id: 'broken', query: 'screen and' });
    viewportHub.register({ id: 'doubtful', query: '(sparkle) or (width)' });
  });

  await expect('+doubtful');
  await until(
    () => warnings.includes('malformed at position 11') && warnings.includes("'sparkle' is not a known media feature"),
    () => `both warnings in: ${warnings}`,
  );
});

test('queries cross in Firefox', async (t) => {
  const firefox = await launchFirefox();
  t.after(() => firefox.close());
  const queries = { narrow: 'screen and (width < 40em) and (color)', sharp: '(-webkit-min-device-pixel-ratio: 1.5)' };
  const { page, expect } = await open(t, queries, firefox);

  await page.setViewport({ width: 639, height: 700 });
  await expect('+narrow');
  await page.setViewport({ width: 640, height: 700 });
  await expect('+narrow -narrow');
  await page.setViewport({ width: 640, height: 700, deviceScaleFactor: 2 });
  await expect('+narrow -narrow +sharp');
});
