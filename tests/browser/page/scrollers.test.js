import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { browsers, useStage } from '../support/stage.js';
import { until } from '../support/until.js';

const boundaries = [25, 50, 75, 100].map((at) => ({ id: `${at}`, metric: 'scrollDepth', at, once: true }));
const tall = '<div style="height: 6000px"></div>';
const toEnd = (page, selector) => page.$eval(selector, (element) => element.scrollTo(0, 1e6));
const hasLoadedPanes = () => performance.getEntriesByType('resource').some(({ name }) => name.endsWith('/panes.js'));

const scrollers = {
  'the body': ['body', `<style>html, body { height: 100%; overflow-x: hidden }</style>${tall}`],
  "an app shell's pane": [
    '#pane',
    `<div style="display: flex; height: 100vh; margin: 8px"><div id="side" style="width: 250px; overflow: auto">${tall}</div>
    <div id="pane" style="flex: 1; overflow: auto"><pre style="height: 500px; overflow: auto">${tall}</pre>${tall}</div></div>`,
  ],
  'a main beside a wider list': [
    'main',
    `<div style="display: flex; height: 100vh"><div id="side" style="width: 55%; overflow: auto">${tall}</div>
    <main style="flex: 1; overflow: auto">${tall}</main></div>`,
  ],
};

const cutOff = 'html, body { height: 100%; overflow: hidden }';
const modals = {
  'a pinned body': [tall, 'body { position: fixed; top: -1000px; width: 100% }'],
  'a document that is cut off': [tall, cutOff],
  'a page that takes no pointer': [`<div role="dialog">${tall}</div>`, `${cutOff} #article { pointer-events: none }`],
};

for (const [name, launch] of Object.entries(browsers)) {
  suite(`what scrolls, in ${name}`, () => {
    const stage = useStage({ launch });

    for (const [what, [selector, body]] of Object.entries(scrollers)) {
      test(`${what} is found with the bare tag`, async () => {
        const page = await stage.open({ boundaries, body });

        await page.$$eval('#side, pre', (others) => others.map((other) => other.scrollTo(0, 1e6)).length);
        await page.resize(990);
        await page.onHub({ width: 990, scrollTop: 0, clientHeight: 700 });
        await page.expect();
        await toEnd(page, selector);

        await page.expect('+25', '+50', '+75', '+100');
      });
    }

    test('a pane inside a shadow root is found too', async () => {
      const pane = '<div style="position: fixed; inset: 60px 0 0; overflow: auto"><slot></slot></div>';
      const body = `<div id="host"><template shadowrootmode="open">${pane}</template>${tall}</div>`;
      const page = await stage.open({ boundaries, body });
      await page.onHub({ scrollHeight: 6000 });

      await page.$eval('#host', (host) => host.shadowRoot.firstChild.scrollTo(0, 2500));

      await page.expect('+25', '+50');
    });

    test('a large code block or a dialog on a short page is not the page', async () => {
      const body = `<pre style="height: 600px; overflow: auto">${tall}</pre><dialog style="height: 90vh">${tall}</dialog>`;
      const page = await stage.open({ boundaries, body });

      await toEnd(page, 'pre');
      await page.$eval('dialog', (dialog) => dialog.showModal());
      await toEnd(page, 'dialog');
      await page.resize(990);

      await page.onHub({ width: 990, scrollTop: 0, scrollHeight: 700 });
      await page.expect();
    });

    test('the pane between two bars is found in a low window', async () => {
      const body = `<div id="pane" style="position: fixed; inset: 75px 0; overflow: auto">${tall}</div>`;
      const page = await stage.open({ boundaries, body, viewport: { width: 844, height: 340 } });
      await page.onHub({ scrollHeight: 6000 });

      await toEnd(page, '#pane');

      await page.expect('+25', '+50', '+75', '+100');
    });

    for (const [what, [content, css]] of Object.entries(modals)) {
      test(`scrolling an overlay above ${what} is not reading`, async () => {
        const overlay = `<div id="overlay" hidden style="position: fixed; inset: 0; overflow: auto">${content}</div>`;
        const page = await stage.open({ boundaries, body: `<div id="article">${tall}</div>${overlay}` });
        await page.scroll(1000);
        await page.expect('+25');

        await page.evaluate((css) => {
          document.head.insertAdjacentHTML('beforeend', `<style>${css}</style>`);
          document.querySelector('#overlay').hidden = false;
          viewportHub.snapshot();
        }, css);
        await until(() => page.evaluate(hasLoadedPanes));
        await toEnd(page, '#overlay');
        await page.resize(990);

        await page.onHub({ width: 990, scrollTop: 1000, scrollHeight: 6000 });
        await page.expect();
      });
    }

    for (const pinned of ['body', 'main']) {
      test(`a modal that pins the ${pinned} crosses nothing`, async () => {
        const far = { id: 'far', metric: 'scrollTop', at: 500 };
        const page = await stage.open({ boundaries: [far], body: `<main>${tall}</main>` });
        await page.scroll(2000);
        await page.expect('+far');

        await page.$eval(pinned, (element) =>
          element.setAttribute('style', 'position: fixed; top: -2000px; width: 100%'),
        );
        await page.resize(990);
        await page.onHub({ width: 990, scrollTop: 2000 });
        assert.equal(await page.evaluate(() => scrollY), 0);
        await page.$eval(pinned, (element) => {
          element.removeAttribute('style');
          scrollTo(0, 2010);
        });

        await page.onHub({ scrollTop: 2010 });
        await page.expect();
      });
    }
  });
}

suite('on a phone whose content is too wide', () => {
  const stage = useStage();

  test('what is seen is what the screen shows, also while only the visual viewport scrolls', async () => {
    const page = await stage.open({
      boundaries,
      head: '<meta name="viewport" content="width=device-width, initial-scale=1">',
      body: '<div style="height: 2000px; width: 1000px"></div>',
      viewport: { width: 390, height: 664, isMobile: true, hasTouch: true },
    });
    await page.onHub({ width: 390, clientHeight: 664, scrollHeight: 2000 });
    await page.expect('*25');

    await page.mouse.move(100, 100);
    await page.mouse.wheel({ deltaY: 400 });

    await page.expect('+50');
  });
});
