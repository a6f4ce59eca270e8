import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { untilEqual } from '../../browser/support/until.js';
import { reactVersions, runOnServer } from '../support/bundle.js';
import { connectPage, withHub } from '../support/hub.js';
import { tall, withBrowser } from '../support/page.js';
import { renderOnServer } from '../support/react.js';

const { open } = withBrowser();
const newSite = withHub();

const boundaries = [
  { id: 'wide', metric: 'width', at: 700 },
  { id: 'phone', metric: 'width', max: 500, group: 'device' },
  { id: 'desktop', metric: 'width', min: 750, group: 'device' },
];
const asDesktop = {
  matches: ['wide', 'desktop'],
  active: { device: 'desktop' },
  snapshot: { width: 800, height: 600 },
};

const react = `export * from './fixtures/bindings-react.jsx';`;
const vue = `export * from './fixtures/bindings-vue.js';`;

const frameworks = [
  ...Object.entries(reactVersions).map(([version, alias]) => ({
    name: `React ${version} in strict mode`,
    source: react,
    alias,
    render: (t, firstRender) => renderOnServer(t, react, alias, { firstRender }),
  })),
  {
    name: 'Vue 3',
    source: vue,
    async render(_, firstRender) {
      const { create, renderToString } = await runOnServer(`${vue} export * from 'vue/server-renderer';`);
      return renderToString(create(firstRender, true));
    },
  },
];

for (const { name, source, alias, render } of frameworks) {
  describe(name, () => {
    async function load(t, html = '', options = {}) {
      const body = `<div id="root">${html}</div>${tall}`;
      const page = await open(t, `${source} export { connect } from 'viewport-hub';`, { alias, body, ...options });
      const shown = () => page.$$eval('p', (all) => all.map((p) => p.textContent).join(' '));
      page.untilShown = (expected) => untilEqual(shown, expected);
      page.start = (...given) => page.evaluate((...given) => void start(...given), ...given);
      /** The renders since the last call, but for those of the component that takes the whole snapshot. */
      page.renders = async () => {
        await page.settle();
        return (await page.takeLog()).filter((entry) => !entry.startsWith('scroll')).sort();
      };
      return page;
    }

    test('with no values and no connection nothing holds; a later connection is followed', async (t) => {
      const page = await load(t);
      await page.start();
      await page.untilShown('false null null undefined');
      await connectPage(page, await newSite(boundaries));
      await page.untilShown('true desktop 800 0');
    });

    test('an earlier connection gives the first render, and only what changed renders again', async (t) => {
      const page = await load(t);
      await connectPage(page, await newSite(boundaries));
      await page.start();
      assert.deepEqual(await page.renders(), ['device desktop', 'wide true', 'width 800']);

      await page.evaluate(() => scrollTo(0, 300));
      await page.resize(800, 500);
      await page.untilShown('true desktop 800 300');
      assert.deepEqual(await page.renders(), []);
      await page.resize(720);
      await page.untilShown('true null 720 300');
      assert.deepEqual(await page.renders(), ['device null', 'width 720']);
      await page.resize(400);
      await page.untilShown('false phone 400 300');
      assert.deepEqual(await page.renders(), ['device phone', 'wide false', 'width 400']);

      await page.evaluate(() => unmount());
      await page.resize(800);
      assert.deepEqual(await page.takeLog(), []);
    });

    test('the id can change, and a silent boundary is followed too', async (t) => {
      const page = await load(t);
      await connectPage(page, await newSite());
      await page.start();
      await page.evaluate(() => {
        viewportHub.register({ id: 'own', metric: 'width', at: 700, group: 'device' }, { silent: true });
        ask('own');
      });
      await page.untilShown('true own 800 0');
      await page.resize(600);
      await page.untilShown('false null 600 0');
    });

    test("the server's right guess hydrates, and never flickers while the page connects", async (t) => {
      const html = await render(t, asDesktop);
      assert.equal(html.replace(/<.*?>/g, ''), 'truedesktop800undefined');
      const page = await load(t, html);
      await page.start(asDesktop, true);
      await page.waitForFunction(() => log.length >= 4);
      await connectPage(page, await newSite(boundaries));
      await page.untilShown('true desktop 800 0');
      assert.deepEqual(await page.renders(), ['device desktop', 'wide true', 'width 800']);
    });

    test('a wrong guess hydrates with no mismatch although the hub has answered, and is corrected once', async (t) => {
      const page = await load(t, await render(t, asDesktop), { width: 400 });
      await connectPage(page, await newSite(boundaries));
      const served = await page.$('#wide');
      await page.start(asDesktop, true);
      await page.untilShown('false phone 400 0');
      assert.deepEqual(await page.renders(), [
        'device desktop',
        'device phone',
        'wide false',
        'wide true',
        'width 400',
        'width 800',
      ]);
      assert.ok(await served.evaluate((element) => element.isConnected));
    });

    test("the server's values stand while the hub is down, and go once it answers that nothing holds", async (t) => {
      const site = await newSite();
      const page = await load(t, '', { width: 600 });
      await site.app.kill();
      await page.start(asDesktop);
      await connectPage(page, { options: { url: site.app.url } });
      await page.untilShown('true desktop 600 0');
      assert.equal(await page.evaluate(() => viewportHub.status), 'offline');

      await site.app.start();
      await page.evaluate(() => dispatchEvent(new Event('online')));
      await page.untilShown('false null 600 0');
    });
  });
}
