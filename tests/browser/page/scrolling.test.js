import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { browsers, useStage } from '../support/stage.js';

const milestone = (at) => ({ id: `${at}`, metric: 'scrollDepth', at, once: true });
const block = (height) => `<div id="content" style="height: ${height}px"></div>`;
const grow = (page, height) =>
  page.$eval('#content', (content, height) => content.setAttribute('style', `height: ${height}px`), height);

for (const [name, launch] of Object.entries(browsers)) {
  suite(`scrolling in ${name}`, () => {
    const stage = useStage({ launch });

    test('a short placeholder is not read to its end, and depth is recomputed when it grows', async () => {
      const boundaries = [milestone(100), { id: 'half', metric: 'scrollDepth', at: 50 }];
      const page = await stage.open({ boundaries, body: block(100) });

      await grow(page, 1000);
      await page.expect('+half');
      await grow(page, 5000);
      await page.expect('-half');
      await page.scroll(5000);
      await page.expect('+half', '+100');
    });

    test('where html and body are as high as the window, growth is taken up with the next scroll', async () => {
      const page = await stage.open({ head: '<style>html, body { height: 100% }</style>', body: block(1000) });
      await page.onHub({ scrollHeight: 1000, loaded: 'complete' });

      await grow(page, 5000);
      await page.scroll(300);

      await page.onHub({ scrollHeight: 5000, scrollTop: 300 });
    });

    const shell = `<main style="position: fixed; inset: 400px 0 0; overflow: auto">${block(3000)}</main>`;
    const scrollShell = (page, top) => page.$eval('main', (main, top) => main.scrollTo(0, top), top);

    test('the scroll root can be any inner scroller, whose content may grow', async () => {
      const page = await stage.open({
        boundaries: [milestone(50), milestone(100)],
        body: shell,
        attributes: 'data-scroll-root="main"',
      });

      await scrollShell(page, 1200);
      await page.expect('+50');
      await page.onHub({ scrollTop: 1200, clientHeight: 300, scrollHeight: 3000 });
      await grow(page, 4000);
      await page.onHub({ scrollHeight: 4000 });
    });

    test('elastic offsets are clamped', async () => {
      const boundaries = [{ id: 'within', metric: 'scrollTop', min: 0, max: 4300, inclusion: '[]' }];
      const page = await stage.open({ boundaries, body: block(5000) });

      // Only Safari overshoots, so its offsets are played here.
      for (const [offset, clamped] of [
        [4380, 4300],
        [-80, 0],
      ]) {
        await page.evaluate((value) => {
          Object.defineProperty(document.documentElement, 'scrollTop', { value, configurable: true });
          dispatchEvent(new Event('scroll'));
        }, offset);
        await page.onHub({ scrollTop: clamped });
      }

      await page.expect('*within');
    });

    test('pushState starts a page view with fresh milestones, and replaceState to the same path does not', async () => {
      const page = await stage.open({ boundaries: [milestone(50)], body: block(5000) });
      await page.scroll(2000);
      await page.expect('+50');

      await page.evaluate(async () => {
        history.replaceState(null, '', '?token=secret#part');
        scrollTo(0, 2100);
        await new Promise((resolve) => addEventListener('scroll', resolve, { once: true }));
        history.pushState(null, '', '/next');
        document.body.replaceWith(document.body.cloneNode(true));
        scrollTo(0, 0);
      });

      await page.expect('-50');
      await page.onHub({ path: '/next', view: 2, maxScrollTop: 0, provisional: undefined });
      const reports = await page.reports();
      assert.ok(reports.findIndex(({ scrollTop }) => scrollTop === 2100) < reports.findIndex(({ view }) => view === 2));
      assert.ok(reports.some(({ scrollTop }) => scrollTop === 2100));
      assert.doesNotMatch(JSON.stringify(reports), /secret/);
      await page.scroll(2000);
      await page.expect('+50');
    });

    test('a change of path is noticed with nothing else moving, also by the back button', async () => {
      const page = await stage.open({ boundaries: [{ id: 'blog', metric: 'width', at: 0, paths: ['/blog/*'] }] });

      await page.evaluate(() => history.pushState(null, '', '/blog/first'));
      await page.expect('*blog');
      await page.evaluate(() => history.back());
      await page.expect('-blog');
    });
  });
}
