import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import axe from 'axe-core';
import { useDashboard } from './dashboard.js';

const stage = useDashboard();
const stylesheet = createRequire(import.meta.url).resolve('bootstrap/dist/css/bootstrap-grid.min.css');

const looks = [
  { scheme: 'light', width: 1280 },
  { scheme: 'dark', width: 320 },
];

for (const { scheme, width } of looks) {
  test(`every page passes axe and fits, in ${scheme} at ${width} px`, async () => {
    const { page } = stage;
    const check = async (text) => {
      await page.shows(text);
      await page.waitForFunction(() => !document.body.textContent.includes('Loading…'));
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(
        violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)),
        [],
        text,
      );
      assert.equal(
        await page.$$eval('html, .table', (boxes) =>
          Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth)),
        ),
        0,
        text,
      );
    };
    await page.setViewport({ width, height: 800 });
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);

    await page.goto(`${stage.app.url}/dashboard/`);
    await check('Sign in to ViewportHub');
    await page.signIn();
    await check('No page views in this period yet');
    await page.press('Show synthetic traffic');
    await page.shows('Synthetic traffic. These views are made up');
    await page.named('Start of laptop', 'slider').click();
    await page.keyboard.press('PageUp');
    await page.press('Suggest breakpoints');
    await page.enter('Period (UTC)', '7', 'combobox');
    await page.enter('Compare with', 'previous', 'combobox');
    await page.shows('Tailwind theme');
    await page.shows('within chance');
    await check('This is a preview');

    await page.press('Layouts', 'link');
    await check('table#prices');
    await page.press('Reading', 'link');
    await check('/pricing');
    await page.press('Media queries', 'link');
    await (await page.waitForSelector('input[type=file]')).uploadFile(stylesheet);
    await check('(width >= 576px)');
    await page.press('Sites', 'link');
    await page.press('Add a rule');
    await page.enter('Who it is for', 'Ann');
    await page.press('Create link');
    await page.shows('Revoke');
    await check('Stored as');
    await page.press('Boundaries', 'link');
    await check('largedesktop from 1201');
    await page.press('Edit tablet');
    await check('Hysteresis');
    await page.keyboard.press('Escape');
    await page.press('Live', 'link');
    await page.shows('Connected');
    await stage.open({
      site: 'synthetic-demo',
      boundaries: await stage.app.api('GET', '/api/boundaries?site=synthetic-demo'),
    });
    await check('opens in laptop');
  });
}
