import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { launchChromium } from '../support/browser.js';
import { useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const adjoining = [width('below', { max: 768 }), width('above', { min: 768 })];
const tall = '<div style="height: 3000.4px"></div>';

suite('numbers at the default scale', () => {
  const stage = useStage();

  test('a modal that hides the scrollbar leaves the width alone', async () => {
    const page = await stage.open({ boundaries: adjoining, body: tall, viewport: { width: 768, height: 700 } });
    const contentWidth = (overflow) =>
      page.evaluate((overflow) => {
        document.documentElement.style.overflow = overflow;
        return [document.documentElement.clientWidth < 768, viewportHub.snapshot().width];
      }, overflow);

    assert.deepEqual(await contentWidth(''), [true, 768]);
    assert.deepEqual(await contentWidth('hidden'), [false, 768]);
    assert.deepEqual(await contentWidth(''), [true, 768]);
    await page.resize(767);
    await page.expect('*above', '-above', '+below');
  });

  test("40rem flips at 640 whatever the page's root font size", async () => {
    const head = '<style>html { font-size: 15px }</style>';
    const page = await stage.open({
      boundaries: [width('rem', { at: '40rem' })],
      head,
      viewport: { width: 639, height: 700 },
    });

    await page.resize(640);

    await page.expect('+rem');
  });

  test('a page without a doctype has the same numbers', async () => {
    const page = await stage.open({ doctype: '', body: tall });
    assert.equal(await page.evaluate(() => document.compatMode), 'BackCompat');

    await page.scroll(500);

    await page.onHub({ width: 1000, height: 700, scrollTop: 500, scrollHeight: 3000, clientHeight: 700 });
  });
});

suite("with the browser's default font at 20 px", () => {
  const stage = useStage({ launch: () => launchChromium({ args: ['--blink-settings=defaultFontSize=20'] }) });

  test('40rem flips at 800, as CSS does', async () => {
    const page = await stage.open({
      boundaries: [width('rem', { at: '40rem' })],
      viewport: { width: 799, height: 700 },
    });
    const css = () => page.evaluate(() => matchMedia('(min-width: 40rem)').matches);
    assert.equal(await css(), false);

    await page.resize(800);

    assert.equal(await css(), true);
    await page.expect('+rem');
  });
});

for (const scale of [1.1, 1.25, 1.5]) {
  suite(`at ${Math.round(scale * 100)}% scaling, with no emulated viewport`, () => {
    const args = [`--force-device-scale-factor=${scale}`, '--window-size=1000,800'];
    const stage = useStage({ launch: () => launchChromium({ args, defaultViewport: null }) });

    test('a frame of fractional width gets the answers that matchMedia gives', async () => {
      const edges = [767, 767.5, 768, 769.5, 770];
      const { site, url } = await stage.publish({ boundaries: edges.map((at) => width(`${at}`, { at })) });
      const page = await stage.open({ body: `<iframe src="${url}" style="border: 0; width: 500px"></iframe>` });
      const frame = stage.watch(await page.waitForFrame(url), site);
      await frame.connected();
      const measured = [];

      for (const size of [767.2, 769.6, 768, 766.4, 770.4]) {
        await page.$eval('iframe', (iframe, size) => Object.assign(iframe.style, { width: `${size}px` }).width, size);
        const now = await until(() =>
          frame.evaluate(
            (size) => Math.abs(viewportHub.snapshot().width - size) < 0.6 && viewportHub.snapshot().width,
            size,
          ),
        );
        measured.push(now);
        const css = await frame.evaluate(
          (edges) => edges.filter((at) => matchMedia(`(min-width: ${at}px)`).matches),
          edges,
        );
        await frame.onHub({ width: now });
        await untilEqual(
          async () => (await stage.app.api('GET', `/api/pages?site=${site}`))[0].matching,
          css.map(String),
        );
      }

      assert.ok(
        measured.some((value) => !Number.isInteger(value)),
        `${measured}`,
      );
    });

    test('a 3000.4 px page that is scrolled to its end reaches 100%, once', async () => {
      const boundaries = ['scrollPercent', 'scrollDepth'].map((metric) => ({ id: metric, metric, at: 100 }));
      const page = await stage.open({ boundaries, body: tall });
      assert.ok(Math.abs((await page.evaluate(() => devicePixelRatio)) - scale) < 0.001);

      await page.scroll(1e6);

      await page.expect('+scrollPercent', '+scrollDepth');
      await page.onHub({ scrollTop: await page.evaluate(() => viewportHub.snapshot().scrollTop) });
      await page.expect();
    });
  });
}
