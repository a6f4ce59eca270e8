import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { runOnServer, vueVersions } from '../support/bundle.js';
import { withBrowser } from '../support/page.js';

const { open } = withBrowser();

const source = `export * from './fixtures/fine-mq-vue.js';`;

const renderers = {
  2: `import render from 'vue-server-renderer/basic.js';
    export const renderToString = (app) =>
      new Promise((resolve, reject) => render(app, (error, html) => (error ? reject(error) : resolve(html))));`,
  3: `export { renderToString } from '@vue/server-renderer';`,
};

for (const [version, alias] of Object.entries(vueVersions)) {
  describe(`FineMqPlugin, Vue ${version}`, () => {
    async function start(t, options, html) {
      const page = await open(t, source, { alias, body: `<div id="root">${html ?? '<main></main>'}</div>` });
      await page.evaluate(
        (options, hydrating) => {
          window.served = document.querySelector('.matching');
          window.vm = create(options, { hydrating }).mount();
        },
        options,
        !!html,
      );
      return page;
    }

    test('$mq has the default aliases, is right from the first render on, and is reactive', async (t) => {
      const page = await start(t, { defaultMatchingAliases: { lg: true } });
      assert.deepEqual([await page.text('.matching'), await page.text('.first')], ['sm+ md md!', 'md']);
      await page.resize(1100);
      assert.equal(await page.text('.layout'), 'table');
      await page.resize(600);
      assert.deepEqual(await page.takeLog(), ['sm+ md+ md! lg', 'sm']);
    });

    test('fixed: the last active alias, by either name, is never a modifier', async (t) => {
      const page = await start(t);
      for (const [width, last] of [
        [1100, 'lg'],
        [600, 'sm'],
        [800, 'md'],
      ]) {
        await page.resize(width);
        assert.equal(await page.text('.last'), `${last} ${last}`);
      }
    });

    test('fixed: aliases that $fineMq adds or removes reach $mq, and off() does not stop it', async (t) => {
      const page = await start(t, { aliases: { narrow: 900 } });
      await page.evaluate(() => {
        vm.$fineMq.addAlias('wide', [750]);
        vm.$fineMq.off();
      });
      assert.equal(await page.text('.matching'), 'narrow wide');
      await page.evaluate(() => vm.$fineMq.removeAlias('narrow'));
      assert.equal(await page.text('.matching'), 'wide');
      await page.resize(700);
      assert.equal(await page.text('.matching'), '');
    });

    for (const option of ['defaultMatchingAliases', 'defaultMatchedMediaQueries']) {
      test(`fixed: the page hydrates with the server's ${option}, and then shows what is true`, async (t) => {
        const options = { [option]: { lg: true } };
        const server = await runOnServer(source + renderers[version], alias);
        const html = await server.renderToString(server.create(options, { hydrating: true }).app);
        assert.match(html, /"matching">lg<.*"last">lg lg<.*table/s);

        const page = await start(t, options, html);
        await page.untilText('sm+ md md!', '.matching');
        assert.equal(await page.text('.layout'), 'cards');
        assert.ok(await page.evaluate(() => served.isConnected), "the server's elements were kept");
      });
    }
  });
}
