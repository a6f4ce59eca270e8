// What a page does to its globals, to <html> and to the script's address, and sizes that no visitor sees.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderOf } from '../support/packages.js';
import { useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const stage = useStage();
const wide = width('wide', { at: 768 });
const attribute = (page) => page.evaluate(() => document.documentElement.dataset.viewport);
const inline = (name, file) => `<script>${readFileSync(join(folderOf(name, import.meta.url), file))}</script>`;

const hosts = {
  'has an element named navigation': '<script>delete window.navigation</script><nav id="navigation"></nav>',
  'has variables with the names of globals': `<script>var navigation = document.querySelectorAll('nav'), performance = 97,
    innerWidth = 'wide', innerHeight = null, visualViewport = [], self = 1, parent = 2, origin = 3, screen = 4; const crypto = 'btc';
    function Map() {} function Set() {} function Event() {} function EventTarget() {}</script>`,
  'extends the prototypes': `<script>Object.prototype.extra = function () {}; Array.prototype.toJSON = () => '[]';
    Array.from = () => []</script>`,
  'runs MooTools': inline('mootools', 'lib/mootools-core-1.5.2-server.js'),
};

for (const [what, head] of Object.entries(hosts)) {
  test(`the script works on a page that ${what}`, async () => {
    const page = await stage.open({ boundaries: [wide, width('next', { at: 0, paths: ['/next'] })], head });
    await page.expect('*wide');

    await page.resize(500);
    await page.expect('-wide');
    await page.evaluate(() => {
      history.pushState(null, '', '/next');
      document.body.append('Next');
    });

    await page.expect('*next');
    assert.deepEqual(await page.seen('warnings'), []);
  });
}

test("the attribute of <html> is back before anything is painted, and the server's wrong one is corrected", async () => {
  const page = await stage.open({ boundaries: [wide], doctype: '<!doctype html><html data-viewport="narrow">' });
  const empty = await stage.open({ doctype: '<!doctype html><html data-viewport="narrow">' });
  assert.deepEqual([await attribute(page), await attribute(empty)], ['wide', '']);

  const restored = await page.evaluate(async () => {
    document.documentElement.removeAttribute('data-viewport');
    await null;
    const first = document.documentElement.dataset.viewport;
    document.documentElement.replaceWith(document.createElement('html'));
    await null;
    return [first, document.documentElement.dataset.viewport];
  });

  assert.deepEqual(restored, ['wide', 'wide']);
});

test('with data-hub the script can be copied, renamed or inlined', async () => {
  const script = await (await fetch(`${stage.app.url}/viewport-hub.js`)).text();
  const copy = stage.website.add(script, { path: '/cache/min/a1.js', type: 'text/javascript' });

  for (const [site, rest] of Object.entries({
    copied: `src="${copy}">`,
    inlined: `>${script}`,
    module: `type="module">${script}`,
  })) {
    const tag = `<script data-hub="${stage.app.url}" data-site="${site}" ${rest}</script>`;
    await (await stage.open({ site, boundaries: [wide], tag })).expect('*wide');
  }
});

test("a handler's answers wait for their first listener, up to the last 32", async () => {
  const page = await stage.open({ boundaries: Array.from({ length: 40 }, (_, at) => width(`${at}`, { at })) });
  await untilEqual(async () => (await stage.app.heard(page.site)).length, 40);
  const [{ id }] = await stage.app.api('GET', `/api/pages?site=${page.site}`);
  await page.evaluate(() => viewportHub.on('last', () => Object.assign(window, { hasAll: true })));
  await stage.app.api('POST', `/api/pages/${id}/messages`, { name: 'last' });
  await until(() => page.evaluate(() => window.hasAll));

  const heard = await page.evaluate(async () => {
    const [first, second] = [[], []];
    viewportHub.on('heard', ({ id }) => first.push(+id));
    await null;
    viewportHub.on('heard', ({ id }) => second.push(+id));
    await null;
    return [first.length, first.at(-1), second];
  });

  assert.deepEqual(heard, [32, 39, []]);
});

test("the cookie has the new width before a crossing's listeners run", async () => {
  const head = `<script>cookies = []; addEventListener('cross', () => cookies.push(document.cookie.match(/w=(\\d+)/)?.[1]), true)</script>`;
  const page = await stage.open({ boundaries: [wide], attributes: 'data-cookie', head });
  await until(() => page.evaluate(() => document.cookie));
  const widths = Array.from({ length: 10 }, (_, turn) => (turn % 2 ? 900 : 500) + turn);

  await page.expect('*wide');
  for (const size of widths) {
    await page.resize(size);
    await page.expect(size > 768 ? '+wide' : '-wide');
  }

  assert.deepEqual(await page.evaluate(() => cookies.slice(1)), widths.map(String));
});

test("inside a zone of zone.js, none of the script's timers is pending", async () => {
  const page = await stage.open({ head: inline('zone.js', 'bundles/zone.umd.min.js') });

  const timers = await page.evaluate((boundary) => {
    const timers = [];
    const onScheduleTask = (parent, _, zone, task) => {
      if (task.type === 'macroTask') timers.push(task.source);
      return parent.scheduleTask(zone, task);
    };
    Zone.current.fork({ name: 'angular', onScheduleTask }).run(() => {
      viewportHub.register(boundary);
      requestAnimationFrame(() => {});
    });
    return timers;
  }, wide);

  assert.deepEqual(timers, ['requestAnimationFrame']);
  await page.expect('*wide');
});

test('printing crosses only the queries on print', async () => {
  const queries = { paper: 'print', small: '(max-width: 700px)' };
  const boundaries = [wide, ...Object.entries(queries).map(([id, query]) => ({ id, query }))];
  const page = await stage.open({ boundaries, body: '<p>Text</p>', viewport: { width: 1400, height: 700 } });
  await page.expect('*wide');

  await page.pdf({ format: 'A5' });

  await page.expect('+paper', '-paper');
  assert.deepEqual(
    (await page.reports()).flatMap((report) => report.width ?? []),
    [1400],
  );
});
