import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { EdgeRuntime } from 'edge-runtime';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import * as react from 'viewport-hub/react';
import { createViewportServer } from 'viewport-hub/server';
import * as vue from 'viewport-hub/vue';
import { createSSRApp, h } from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';
import { until } from '../../browser/support/until.js';
import { bundle } from '../support/bundle.js';
import { partFor, sized, vectors, withSites } from './support.js';

const newSite = withSites();
const asks = (site) => site.calls.filter((method) => method === 'POST').length;
const queries = (list) => list.map((query, index) => ({ id: `q${index}`, query }));

const everyday = [
  ...vectors.boundaries.filter(({ id }) => id !== 'strip'),
  { id: 'upright', metric: 'orientation', is: 'portrait' },
  { id: 'open', metric: 'width', min: '37.5em', max: '64em', inclusion: '(]' },
  { id: 'top', metric: 'scrollTop', max: 10 },
  { id: 'shown', metric: 'visible', is: true },
  ...queries([
    'screen and (min-width: 48em) and (max-width: 63.99em)',
    '(max-width: 767.98px), print',
    '(width < calc(48em - 1px))',
    '(600px <= width <= 900px) and (orientation: landscape)',
    'not all and (min-height: 600px)',
    '(aspect-ratio > 1.7778)',
    '(max-device-width: 480px)',
    '(-webkit-min-device-pixel-ratio: 1.1), (min-resolution: 192dpi)',
    '(any-pointer: coarse) and (not (any-hover))',
    '(prefers-reduced-motion) or (forced-colors: active)',
    '(width: 768px)',
    '(color) and (width)',
  ]),
];

const unusual = [
  { id: 'one', query: '(width > 150vh)', group: 'first-wins' },
  { id: 'two', query: '(width > min(48em, 700px))', group: 'first-wins' },
  ...queries(['(min-resolution: 60dpcm)', '(aspect-ratio: 16/9) or (aspect-ratio < calc(3 / 2))', '(width >= 80ch)']),
];

/** The same visitors at each run. Half of their sizes lie at or beside an edge. */
function* visitors(count) {
  let seed = 7;
  const next = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const pick = (...values) => values[Math.floor(next() * values.length)];
  const size = (...edges) =>
    +(next() < 0.5 ? 200 + next() * 2400 : pick(...edges) + pick(0, 0, -1, 1, -0.01, 0.01, -0.02, 0.4)).toFixed(2);
  for (let visitor = 0; visitor < count; visitor++) {
    const media = [
      `&f=${pick(16, 16, 16, 12, 20, 24)}&resolution=${pick(1, 1.1, 1.25, 2, 2.625, 3)}`,
      pick('', '&pointer=coarse&hover=none', '&pointer=fine&hover=hover'),
      pick('', '&prefers-color-scheme=dark&prefers-reduced-motion=reduce', '&prefers-color-scheme=light'),
    ];
    yield {
      'user-agent': `${pick('Mozilla/5.0 (iPhone)', 'Android Mobile', 'Windows NT', 'bot')} Build/${visitor}`,
      ...(next() < 0.8 && sized(size(480, 600, 767, 768, 900, 960, 1024, 1280), size(500, 600, 720), media.join(''))),
      ...(next() < 0.3 && { 'sec-ch-viewport-width': `${Math.round(size(768, 980))}`, 'sec-ch-dpr': '1.5' }),
    };
  }
}

test('each vector gives its result, and all that the hub gives, from an object and from Headers', async (t) => {
  const site = await newSite(t, vectors.boundaries);
  const imported = createViewportServer(site.options);
  const required = createRequire(import.meta.url)('viewport-hub/server').createViewportServer(site.options);
  for (const { name, headers, path, expect } of vectors.cases) {
    const viewport = await imported.getViewport(headers, { path });
    assert.deepEqual(partFor(expect, viewport), expect, name);
    assert.deepEqual(viewport, await site.ask(headers, path), name);
    const address = `https://shop.example${path ?? ''}`;
    assert.deepEqual(await required.getViewport(new Headers(headers), { path: address }), viewport, name);
  }
});

test('odd cookies and paths are read as the hub reads them', async (t) => {
  const site = await newSite(t, vectors.boundaries);
  const hub = createViewportServer(site.options);
  const good = 'viewport-hub=w=400&h=700';
  const cookies = [
    ...['a="x y"', 'a=b,c', 'flag', '=', 'é=ü', 'a=\\', 'viewport-hub=', 'viewport-hub=a b'].flatMap((other) => [
      `${other}; ${good}`,
      `${good};${other}`,
    ]),
    ...['VIEWPORT-HUB=W=400&H=700', 'viewport-hub="w=400&h=700"', `${good}&x=%E9%`, 'viewport-hub=w=400.&h=.5&f=0.5'],
    ...[4096, 4097].map((length) => `viewport-hub=${'w=400&h=700&x='.padEnd(length, 'x')}`),
    ['a=1', good],
  ];
  for (const cookie of cookies)
    assert.deepEqual(await hub.getViewport({ cookie }), await site.ask({ cookie }), `${cookie}`);
  for (const path of ['/blog/été 😀', '/%zz/%7e%2f["]', '//a#b?c', `/${'/drafts/'.repeat(2000)}`])
    assert.deepEqual(await hub.getViewport({}, { path }), await site.ask({}, path));
});

test('random visitors get what the hub gives, for everyday and unusual queries', async (t) => {
  for (const boundaries of [everyday, unusual]) {
    const site = await newSite(t, boundaries);
    const hub = createViewportServer(site.options);
    for (const headers of visitors(500))
      assert.deepEqual(await hub.getViewport(headers), await site.ask(headers), JSON.stringify(headers));
  }
});

test('20,000 different visitors cause no call of their own', async (t) => {
  const site = await newSite(t, everyday);
  const hub = createViewportServer(site.options);
  const startedAt = Date.now();
  for (const headers of visitors(20_000)) await hub.getViewport(headers);

  assert.equal(asks(site), 0);
  assert.ok(site.calls.length <= 1 + (Date.now() - startedAt) / 2000);
});

test('what has to be asked is asked once, also by renders at the same time', async (t) => {
  const site = await newSite(t, unusual);
  const hub = createViewportServer(site.options);
  const render = async () => (await hub.getViewport(sized(1234, 600))).active;
  const answers = [...(await Promise.all(Array.from({ length: 50 }, render))), await render()];

  assert.deepEqual(answers, Array(51).fill({ 'first-wins': 'one' }));
  assert.equal(asks(site), 1);
});

test('the oldest of too many remembered answers are forgotten', async (t) => {
  const site = await newSite(t, queries(Array.from({ length: 500 }, (_, index) => `(width > ${index + 1}vh)`)));
  const hub = createViewportServer(site.options);
  for (let width = 1; width <= 41; width++) await hub.getViewport(sized(width));
  await hub.getViewport(sized(2));
  assert.equal(asks(site), 41);
  await hub.getViewport(sized(1));
  assert.equal(asks(site), 42);
});

test("in Vercel's edge sandbox it passes the vectors, signs, and follows an edit", async (t) => {
  const site = await newSite(t, vectors.boundaries);
  const initialCode = await bundle(`
    import { createViewportServer } from 'viewport-hub/server';
    const hub = createViewportServer(${JSON.stringify({ ...site.options, tokenSecret: 's'.repeat(32) })});
    const answer = async ({ headers, url }) =>
      Response.json({ ...(await hub.getViewport(headers, { path: url })), token: await hub.signToken({ id: 'ada' }) });
    addEventListener('fetch', (event) => event.respondWith(answer(event.request)));`);
  const edge = new EdgeRuntime({ initialCode });
  const render = async (headers, path = '/') =>
    JSON.parse(await (await edge.dispatchFetch(`https://shop.example${path}`, { headers })).text());

  assert.equal(edge.evaluate('typeof process + typeof Buffer + typeof require'), 'undefined'.repeat(3));
  for (const { name, headers, path, expect } of vectors.cases)
    assert.deepEqual(partFor(expect, await render(headers, path)), expect, name);
  assert.equal(JSON.parse(Buffer.from((await render({})).token.split('.')[1], 'base64url')).sub, 'ada');
  await site.put([{ id: 'new', metric: 'width', at: 1 }]);
  await until(async () => (await render({})).matches[0] === 'new');
});

test("React's provider and Vue's plugin take the answer as it is, and also that of /api/evaluate", async (t) => {
  const site = await newSite(t, vectors.boundaries);
  const answers = [
    [await createViewportServer(site.options).getViewport(sized(800)), 'true false large 800'],
    [await site.ask(sized(400)), 'false true small 400'],
    [await site.evaluate({ width: 800, height: 700 }), 'true false null null'],
  ];
  const read = ({ useBoundary, useActive, useSnapshot }) => [
    useBoundary('large'),
    useBoundary('small'),
    useActive('size'),
    useSnapshot(({ width }) => width),
  ];
  const InReact = () => read(react).map(String).join(' ');
  const InVue = {
    setup() {
      const refs = read(vue);
      return () => h('p', refs.map(({ value }) => `${value}`).join(' '));
    },
  };
  for (const [firstRender, text] of answers) {
    assert.equal(renderToString(createElement(react.ViewportProvider, { firstRender }, createElement(InReact))), text);
    assert.equal(await renderVue(createSSRApp(InVue).use(vue.ViewportPlugin, firstRender)), `<p>${text}</p>`);
  }
});
