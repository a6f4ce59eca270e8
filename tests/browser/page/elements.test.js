import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { browsers, useStage, width } from '../support/stage.js';
import { until } from '../support/until.js';

const big = width('big', { element: '.card', at: 400 });
const card = (style) => `<div class="card" style="height: 10px; ${style}"></div>`;
const setHtml = (page, html) => page.$eval('main', (main, html) => Object.assign(main, { innerHTML: html }).id, html);
const setStyle = (page, style) => page.$eval('.card', (card, style) => Object.assign(card.style, style).length, style);
const nextFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

for (const [name, launch] of Object.entries(browsers)) {
  suite(`element boundaries in ${name}`, () => {
    const stage = useStage({ launch });

    test('a selector is followed as its match appears, is resized, hidden, replaced and removed', async () => {
      const page = await stage.open({ boundaries: [big], body: '<main></main>' });

      await setHtml(page, card('width: 50%'));
      await page.expect('+big');
      await page.resize(700);
      await page.expect('-big');
      await setHtml(page, card('width: 400px') + card('width: 1px'));
      await page.expect('+big');
      await setStyle(page, { display: 'none' });
      await page.expect('-big');
      await setStyle(page, { display: '' });
      await page.expect('+big');
      await page.$eval('.card', (card) => card.classList.remove('card'));
      await page.expect('-big');
    });

    test('it is the border box that counts, with its fractions and without transforms', async () => {
      const page = await stage.open({
        boundaries: [big],
        body: card('width: 379.5px; padding: 0 5px; border: 5px solid'),
      });
      assert.equal(await page.evaluate(() => viewportHub.snapshot().elements['.card'].width), 399.5);

      await setStyle(page, { width: '380px', transform: 'scale(0.5)' });

      await page.expect('+big');
    });

    test('an element given by reference may be in a shadow root, and may be attached later', async () => {
      const page = await stage.open({ body: '<main></main>' });
      await page.evaluate(() => {
        window.element = document.createElement('div');
        element.style.height = '50px';
        viewportHub.register({ id: 'high', metric: 'height', element, at: 40 });
      });

      await page.$eval('main', (main) => main.attachShadow({ mode: 'closed' }).append(element));
      await page.expect('+high');
      await page.evaluate(() => element.remove());
      await page.expect('-high');
    });

    test('registering again with another element moves the boundary to it', async () => {
      const page = await stage.open({ body: card('width: 500px') + card('width: 100px') });
      const register = (index) =>
        page.evaluate(
          (boundary, index) => viewportHub.register({ ...boundary, element: document.body.children[index] }),
          big,
          index,
        );

      await register(0);
      await page.expect('*big');
      await register(1);
      await page.expect('-big');
    });

    test('a boundary added to an open page enters as initial, and a selector that is no CSS harms nothing', async () => {
      const page = await stage.open({ body: card('') });

      await stage.app.api('PUT', `/api/boundaries?site=${page.site}`, [width('odd', { element: '##', at: 0 }), big]);

      await page.expect('*big');
    });

    test('a listener that resizes the element it watches causes no loop error, and at most one report a frame', async () => {
      const page = await stage.open({ boundaries: [big], body: card('width: 100px') });
      await page.evaluate(() => {
        window.frameCount = 0;
        const count = () => requestAnimationFrame(() => count(frameCount++));
        count();
        seen.sent.length = 0;
        window.leave = viewportHub.watch('big', (holds) => {
          document.querySelector('.card').style.width = holds ? '100px' : '500px';
        });
      });

      await until(async () => (await page.seen('crossings')).length > 20);

      const [frames, reports] = await page.evaluate(() => [
        frameCount,
        seen.sent.filter((call) => call.arguments?.[0].elements).length,
      ]);
      assert.ok(reports <= frames + 2, `${reports} reports in ${frames} frames`);
      assert.deepEqual(await page.seen('errors'), []);
    });

    test('a page with no element boundary is not measured when its DOM changes, nor while it is idle', async () => {
      const head = '<script>window.measured = 0; document.hasFocus = () => ++measured > 0</script>';
      const page = await stage.open({
        boundaries: [width('wide', { at: 768 })],
        head,
        body: '<main style="height: 9px"></main>',
      });
      await page.expect('*wide');
      await nextFrames(page);
      const before = await page.evaluate(() => measured);

      await setHtml(page, '<span></span>');
      await nextFrames(page);

      assert.ok(before > 0);
      assert.equal(await page.evaluate(() => measured), before);
    });
  });
}
