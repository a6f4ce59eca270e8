// The Blazor Web App template in Auto, beside MudBlazor, published and so trimmed.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { blockHub, newVisitor, phone } from '../browser/render/visitor.js';
import { adminKey } from '../browser/support/app.js';
import { until, untilEqual } from '../browser/support/until.js';
import { examplesIn, serve, shell } from './outside.js';
import { append, edit, furnish, hearsColumns, installCommands, newProject } from './stock.js';

const MUDBLAZOR_VERSION = '9.14.0';
const HEAD = `
  <link rel="stylesheet" href="_content/MudBlazor/MudBlazor.min.css" />
  <script src="_content/MudBlazor/MudBlazor.min.js"></script>
  <ViewportScript />`;
const RENDERERS = { server: 'Server', webassembly: 'WebAssembly' };

/** `folder` must be called Shop. Gives the folder of the published app. */
export async function publishShop(folder, env) {
  const [server, client] = [join(folder, 'Shop'), join(folder, 'Shop.Client')];
  await newProject('blazor --interactivity Auto', folder);
  await shell(
    installCommands().replace(/dotnet add package.*/, examplesIn('docs/guides/blazor.md', 'sh')[0]),
    folder,
    env,
  );
  await shell(`dotnet add package MudBlazor --version ${MUDBLAZOR_VERSION} --no-restore`, client, env);

  furnish('blazor', folder, server, 'builder.AddShop();', 'app.MapViewportHubApi();');
  for (const imports of [join(server, 'Components'), client])
    append(join(imports, '_Imports.razor'), '@using MudBlazor\n@using ViewportHub\n');
  edit(join(server, 'Components/App.razor'), (stock) => stock.replace('</head>', `${HEAD}$&`));
  edit(join(server, 'Components/Pages/Home.razor'), (stock) => `${stock}<a id="orders" href="webassembly">Orders</a>`);

  // Compressing takes longer than all the rest.
  await shell('dotnet publish --output ../published -p:CompressionEnabled=false --disable-build-servers', server, env);
  return join(folder, 'published');
}

export async function testShop(t, published, browser) {
  const { url } = await serve(t, `dotnet Shop.dll --ViewportHub:AdminKey=${adminKey}`, published, {
    readyWhen: /Application started/,
  });
  const runsIn = (visitor, renderer) =>
    until(
      () => visitor.page.$(`[data-renderer=${renderer}]`),
      () => `${renderer}: ${visitor.problems}`,
    );
  const shows = (visitor, selector, expected) => untilEqual(async () => !!(await visitor.page.$(selector)), expected);
  const emulate = (visitor, name, value) => visitor.page.emulateMediaFeatures([{ name, value }]);

  await t.test('Auto does the main job on a circuit, and on the next visit in WebAssembly', async (t) => {
    const visitor = await newVisitor(t, browser);
    for (const renderer of ['Server', 'WebAssembly']) {
      await visitor.resize(1000);
      await visitor.open(`${url}/auto`);
      await runsIn(visitor, renderer);
      await hearsColumns(visitor.page);
      await visitor.sees('table', 'cards');
      // Blazor notes there that it has the whole runtime.
      await until(() => visitor.page.evaluate(() => localStorage.length));
    }
    assert.deepEqual(visitor.problems, []);
  });

  for (const [mode, renderer] of Object.entries(RENDERERS)) {
    await t.test(`${renderer}: the prerendered answer is handed over, and nothing flickers`, async (t) => {
      const visitor = await newVisitor(t, browser);
      await visitor.page.emulate({ ...phone, viewport: { ...phone.viewport, width: 412 } });
      // While the script is held back, only the prerendered guess says 390.
      const { promise: isReleased, release } = gate();
      await visitor.page.setRequestInterception(true);
      visitor.page.on('request', async (request) => {
        if (request.url().endsWith('viewport-hub.js')) await isReleased;
        request.continue();
      });
      const response = await visitor.page.goto(`${url}/${mode}`, { waitUntil: 'domcontentloaded' });
      await visitor.page.evaluate(() => {
        new MutationObserver(() => {
          window.hasFlickered ||= !document.querySelector('[data-layout=cards] ~ [data-hint]');
        }).observe(document.body, { childList: true, subtree: true });
      });

      await runsIn(visitor, renderer);
      assert.deepEqual([await visitor.text('.source'), await visitor.text('#size')], ['Guess', '390 × 844']);
      release();
      await visitor.reads('.source', 'Page');
      await visitor.reads('#size', '412 × 844');

      assert.match(await response.text(), /data-layout="cards".*data-hint/s);
      assert.deepEqual([await visitor.page.evaluate(() => window.hasFlickered), visitor.problems], [false, []]);
    });

    await t.test(`${renderer}: a query and the size follow between crossings, and MudHidden agrees`, async (t) => {
      const visitor = await newVisitor(t, browser, { width: 960 });
      await visitor.open(`${url}/${mode}`);
      await runsIn(visitor, renderer);
      await visitor.reads('.holds', 'md wide');
      await shows(visitor, '#mud', true);
      await shows(visitor, '.mud-picker-container-landscape', true);

      await visitor.resize(959);
      await visitor.sees('table', 'cards');
      await shows(visitor, '#mud', false);

      await visitor.resize(641);
      await visitor.reads('#size', '641 × 700');
      await visitor.reads('.holds', 'sm');
      await shows(visitor, '.mud-picker-container-landscape', false);
      assert.equal(await visitor.page.$('[data-hint]'), null);
      await visitor.resize(640);
      await visitor.reads('#size', '640 × 700');
      await shows(visitor, '[data-hint]', true);

      await emulate(visitor, 'prefers-reduced-motion', 'reduce');
      await shows(visitor, '#calm', true);
      assert.deepEqual(visitor.problems, []);
    });

    await t.test(`${renderer}: each kind of boundary is right with the hub blocked`, async (t) => {
      const visitor = await newVisitor(t, browser, { width: 800 });
      await blockHub(visitor.page);
      await visitor.open(`${url}/${mode}`);
      await visitor.reads('.holds', 'sm wide');

      await visitor.resize(740);
      await visitor.reads('#size', '740 × 700');
      await visitor.page.evaluate(() => scrollTo({ top: 200, behavior: 'instant' }));
      await visitor.reads('.holds', 'sm wide scrolled');
      await emulate(visitor, 'prefers-color-scheme', 'dark');
      await visitor.reads('.holds', 'sm wide scrolled dark');
      await visitor.page.$eval('#board', ({ style }) => (style.width = '950px'));
      await visitor.reads('.holds', 'sm wide roomy scrolled dark');

      assert.notEqual(await visitor.page.evaluate(() => viewportHub.status), 'connected');
    });
  }

  await t.test('WebAssembly is right in its first render when nothing was prerendered', async (t) => {
    const visitor = await newVisitor(t, browser, { width: 500 });
    await visitor.open(`${url}/not-prerendered`);
    await visitor.reads('.holds', 'xs');
    await visitor.resize(1000);

    await visitor.sees('cards', 'table');
    assert.deepEqual(visitor.problems, []);
  });

  await t.test('WebAssembly starts after an enhanced navigation from a static page', async (t) => {
    const visitor = await newVisitor(t, browser, { width: 500 });
    await visitor.open(url);
    await visitor.page.click('#orders');
    // The static page asked for no hints, so this one was prerendered from a guess.
    await visitor.sees('table', 'cards');
    await visitor.resize(1000);

    await visitor.sees('table', 'cards', 'table');
    assert.deepEqual([visitor.loads(), visitor.problems], [1, []]);
  });

  await t.test("WebAssembly warns once of each misspelt id, in the browser's console", async (t) => {
    const visitor = await newVisitor(t, browser);
    await visitor.open(`${url}/misspelt`);
    await runsIn(visitor, 'WebAssembly');

    await untilEqual(
      () => visitor.problems.map((text) => text.match(/asks about (\w+)/)?.[1]).sort(),
      ['mdd', 'widee'],
    );
  });

  await t.test('a circuit and WebAssembly in one page both follow, also a boundary that is added later', async (t) => {
    const visitor = await newVisitor(t, browser, { width: 500 });
    const bothRead = (text) => Promise.all(['#circuit', '#browser'].map((id) => visitor.reads(`${id} p`, text)));
    await visitor.open(`${url}/both`);
    await bothRead('xs, from Page');

    const body = JSON.stringify({ id: 'later', metric: 'width', at: 650 });
    await fetch(`${url}/api/boundaries`, { method: 'POST', headers: { authorization: `Bearer ${adminKey}` }, body });
    await visitor.resize(700);

    await bothRead('sm later, from Page');
  });
}

function gate() {
  let release;
  const promise = new Promise((resolve) => (release = resolve));
  return { promise, release };
}
