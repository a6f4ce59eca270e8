// What real pages do to a third-party script.
import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { browsers, useStage, width } from '../support/stage.js';
import { until } from '../support/until.js';

const wide = width('wide', { at: 768 });

for (const [name, launch] of Object.entries(browsers)) {
  suite(`the script as a guest in ${name}`, () => {
    const stage = useStage({ launch });
    const source = () => `${stage.app.url}/viewport-hub.js`;
    const works = async (content) => {
      const page = await stage.open({ boundaries: [wide], ...content });
      await page.expect('*wide');
      await page.resize(500);
      await page.expect('-wide');
      return page;
    };

    test('it is included twice, the first time blocking and before there is a body', async () => {
      const page = await works({ site: 'twice', head: `<script src="${source()}?v=2" data-site="twice"></script>` });

      assert.equal(await page.evaluate(() => seen.sockets.length), 1);
    });

    test('a tag manager adds it after the load', async () => {
      const add = `document.head.append(Object.assign(document.createElement('script'), { src: '${source()}' }))`;
      await works({ site: 'default', tag: `<script>addEventListener('load', () => ${add})</script>` });
    });

    test('it is included as a module', async () => {
      await works({ site: 'module', tag: `<script type="module" src="${source()}" data-site="module"></script>` });
    });

    test('the page has an element named viewportHub, a base address and an AMD loader', async () => {
      const head =
        '<base href="https://elsewhere.invalid/"><script>window.define = () => { throw 1 }; define.amd = {}</script>';
      await works({ head: `${head}<div id="viewportHub"></div>` });
    });

    test('the page stops events on their way, and replaces its whole body', async () => {
      const page = await works({
        head: `<script>document.addEventListener('scroll', (event) => event.stopPropagation(), true)</script>`,
      });

      await page.evaluate(() => {
        document.body = Object.assign(document.createElement('body'), {
          innerHTML: '<div style="height: 4000px"></div>',
        });
        scrollTo(0, 300);
      });

      await page.onHub({ scrollHeight: 4000, scrollTop: 300 });
    });

    test('the page is cross-origin isolated, with a policy that demands Trusted Types', async () => {
      const hub = new URL(stage.app.url).host;
      await works({
        headers: {
          'content-security-policy': `default-src 'unsafe-inline' http://${hub} ws://${hub}; require-trusted-types-for 'script'`,
          'cross-origin-embedder-policy': 'require-corp',
          'cross-origin-opener-policy': 'same-origin',
        },
      });
    });

    test('a policy that forbids the connection leaves the page its own check', async () => {
      const page = await stage.open({ connects: false, headers: { 'content-security-policy': "connect-src 'none'" } });
      await page.untilStatus('offline');

      await page.evaluate((boundary) => viewportHub.register(boundary), wide);

      await page.expectOnPage('*wide');
    });

    test('in a frame that is not displayed it evaluates nothing, and starts when that is shown', async () => {
      const { site, url } = await stage.publish({
        boundaries: [width('rem', { at: '20rem' }), width('none', { max: 1 })],
      });
      const page = await stage.open({ body: `<iframe src="${url}" style="display: none; width: 500px"></iframe>` });
      const frame = stage.watch(await page.waitForFrame(url), site);
      await frame.untilStatus('connected');

      await page.$eval('iframe', (iframe) => iframe.style.removeProperty('display'));

      await frame.onHub({ width: 500, fontSize: 16, framed: true });
      await frame.expect('*rem');
    });

    test('it leaves one global and one attribute, and no cookie, storage or patched history', async () => {
      const page = await works({ head: '<script>window.before = [...Object.keys(window), "before"]</script>' });

      const traces = await page.evaluate(() => ({
        globals: Object.keys(window).filter((name) => !before.includes(name) && !name.startsWith('__')),
        attributes: document.documentElement.getAttributeNames(),
        stored: document.cookie.length + localStorage.length + sessionStorage.length,
        patched: !`${history.pushState}`.includes('[native code]'),
      }));

      assert.deepEqual(traces, { globals: ['viewportHub'], attributes: ['data-viewport'], stored: 0, patched: false });
    });

    test('on an origin that is not allowed, the console says what to set, and the page joins once that is done', async () => {
      await stage.app.api('PUT', '/api/sites/closed', { allowedOrigins: ['https://shop.example'] });
      const page = await stage.open({ site: 'closed', boundaries: [wide], connects: false });

      await until(async () => /is not allowed.*PUT \/api\/sites\/closed/.test((await page.seen('warnings')).join()));
      await stage.app.api('PUT', '/api/sites/closed', { allowedOrigins: [stage.website.origin] });

      await page.expect('*wide');
    });
  });
}
