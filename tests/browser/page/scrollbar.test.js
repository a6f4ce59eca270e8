import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { describe, useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';
import { launchWebKit } from '../support/webkit.js';

// In a 775 px window the wide layout brings a scrollbar, which makes the page narrow, which takes the scrollbar away.
const head = '<style>::-webkit-scrollbar { width: 12px } [data-viewport~=wide] main, .tall { height: 3000px }</style>';
const body = '<main></main>';
const QUIET_FRAMES = 60;

suite('a scrollbar that comes and goes, in WebKit', () => {
  const stage = useStage({ launch: launchWebKit });
  const crossings = async (page) => (await page.seen('crossings')).map(describe);

  /** Gives the crossings so far, once there has been none for many frames. Handlers must have heard the same. */
  async function settled(page) {
    await until(() =>
      page.evaluate(async (frames) => {
        const before = seen.crossings.length;
        while (frames--) await new Promise(requestAnimationFrame);
        return seen.crossings.length === before;
      }, QUIET_FRAMES),
    );
    const all = await crossings(page);
    await untilEqual(async () => (await stage.app.heard(page.site)).map(describe), all);
    return all;
  }

  for (const [kind, wide] of Object.entries({
    width: width('wide', { at: 768 }),
    query: { id: 'wide', query: '(min-width: 768px)' },
  })) {
    test(`a ${kind} boundary settles, and follows the window again afterwards`, async () => {
      const page = await stage.open({ head, body, boundaries: [wide, { id: 'low', query: '(max-height: 500px)' }] });

      await page.resize(775);

      const all = await settled(page);
      assert.ok(all.length > 1 && all.length <= 9, `${all}`);
      assert.equal(all.at(-1), '+wide');
      await page.scroll(300);
      await page.onHub({ width: 775, scrollTop: 300 });
      assert.deepEqual(await settled(page), all);

      await page.resize(775, 400);
      assert.ok((await settled(page)).includes('+low'));

      await page.resize(700, 400);
      await page.onHub({ width: 700 });
      assert.equal((await settled(page)).at(-1), '-wide');
    });

    test(`a ${kind} boundary settles in a page that opens at that size`, async () => {
      const page = await stage.open({ head, body, boundaries: [wide], viewport: { width: 775, height: 700 } });

      assert.equal((await settled(page)).at(-1), '+wide');
    });
  }

  test('a scrollbar that comes once, with more content, counts', async () => {
    const boundaries = [width('roomy', { at: 768 })];
    const page = await stage.open({ head, body, boundaries, viewport: { width: 775, height: 700 } });

    await page.$eval('main', (main) => main.classList.add('tall'));

    await page.expect('*roomy', '-roomy');
    await page.onHub({ width: 763 });
  });
});
