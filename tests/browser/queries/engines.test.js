import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { browsers, useStage, width } from '../support/stage.js';
import { launchWebKit } from '../support/webkit.js';

const classicScrollbar = '<style>::-webkit-scrollbar { width: 12px }</style>';
const tall = '<div style="height: 6000px"></div>';
const css = (page, query) => page.evaluate((query) => matchMedia(query).matches, query);

suite('the numbers in WebKit', () => {
  const stage = useStage({ launch: launchWebKit });

  test('a classic scrollbar is no part of the width, as in CSS', async () => {
    const boundaries = [width('range', { max: 768, inclusion: '[]' })];
    const page = await stage.open({ boundaries, head: classicScrollbar, body: tall });
    await page.resize(781);
    await page.onHub({ width: 769 });

    await page.resize(780);

    assert.equal(await css(page, '(max-width: 768px)'), true);
    await page.expect('+range');
    await page.onHub({ width: 768 });
  });

  test("handlers hear the browser's own answer, where the hub's evaluator has another", async () => {
    const boundaries = [{ id: 'narrow', query: '(max-width: 767.99px)' }, width('small', { max: 900 })];
    const page = await stage.open({ boundaries });

    await page.resize(768);

    const snapshot = await page.onHub({ width: 768 });
    assert.equal((await stage.app.api('POST', '/api/evaluate', { snapshot, boundaries })).matches.narrow, true);
    await page.expect('+small');
    await page.resize(767);
    await page.expect('+narrow');
  });

  test('48rem flips where CSS does at 120% zoom', async () => {
    const page = await stage.open({ boundaries: [width('rem', { at: '48rem' })] });
    await page.expect('*rem');

    // At 19.2 px each, 48rem are 921.6 px.
    await page.sizeWindow(1105, 700);
    await page.onHub({ width: 1105 });
    await page.zoom('plus');
    await page.onHub({ width: 921, fontSize: 19.2 });
    assert.equal(await css(page, '(min-width: 48rem)'), false);
    await page.expect('-rem');

    await page.sizeWindow(1106, 700);
    await page.onHub({ width: 922 });
    assert.equal(await css(page, '(min-width: 48rem)'), true);
    await page.expect('+rem');
  });
});

// What Safari 15 cannot parse.
function dropNewerQueries() {
  const real = matchMedia;
  window.matchMedia = (query) => real(/[<>=]|\(not | or |resolution/.test(query) ? 'not all' : query);
}
const oldSafari = `<script>(${dropNewerQueries})()</script>`;

for (const [name, launch] of Object.entries(browsers)) {
  suite(`the snapshot in ${name}`, () => {
    const stage = useStage({ launch });

    test("has the screen's own numbers, with and without range syntax", async () => {
      const read = async (head) => {
        const page = await stage.open({ head: head + classicScrollbar, body: tall });
        const { width, height, fontSize, media } = await page.onHub({});
        const truth = await page.evaluate(() => [screen.width, screen.height, devicePixelRatio]);
        assert.deepEqual([media['device-width'], media['device-height'], media.resolution], truth);
        return { width, height, fontSize, media };
      };

      assert.deepEqual(await read(oldSafari), await read(''));
    });
  });
}

suite('a phone without range syntax', () => {
  const stage = useStage();

  test('is as wide as CSS says, though an element sticks out', async () => {
    const page = await stage.open({
      boundaries: [width('phone', { max: 500 })],
      head: `<meta name="viewport" content="width=device-width, initial-scale=1">${oldSafari}`,
      body: '<div style="width: 600px; height: 10px"></div>',
      viewport: { width: 390, height: 664, deviceScaleFactor: 3, isMobile: true, hasTouch: true },
    });
    assert.equal(await page.evaluate(() => innerWidth), 600);

    const { media } = await page.onHub({ width: 390, height: 664, fontSize: 16 });

    assert.deepEqual([media.resolution, media['device-width'], media['any-pointer-coarse']], [3, 390, 1]);
    await page.expect('*phone');
  });
});
