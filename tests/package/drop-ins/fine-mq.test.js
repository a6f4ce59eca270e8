import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createFineMediaQueries } from 'viewport-hub/fine-mq';
import { tall, withBrowser } from '../support/page.js';

const { open } = withBrowser();

async function start(t) {
  const page = await open(t, `export * from 'viewport-hub/fine-mq';`, { body: tall });
  await page.evaluate(() => {
    window.fine = createFineMediaQueries({ sm: 680, md: [681, 1024], lg: [1025] }, { lg: true });
    window.noting =
      (name) =>
      ({ matches }) =>
        log.push(`${name} ${matches}`);
  });
  page.matching = () =>
    page.evaluate(() =>
      Object.keys(fine.mq.aliases)
        .filter((name) => fine.mq.matchingAliases[name])
        .join(' '),
    );
  return page;
}

test('shorthands give their queries and modifiers', async (t) => {
  const page = await start(t);
  const aliases = {
    sm: 680,
    md: [681, 1024],
    lg: [1025],
    zero: [0, 300],
    open: [900, Infinity],
    em: ['20em', '40em'],
    px: '500px',
    text: '(orientation: landscape)',
  };
  const queries = await page.evaluate(`aliases2mq({ ...${JSON.stringify(aliases)}, open: [900, Infinity] })`);
  assert.deepEqual(queries, {
    sm: '(max-width: 680px)',
    'sm+': '(min-width: 681px)',
    md: '(min-width: 681px) and (max-width: 1024px)',
    'md+': '(min-width: 1025px)',
    'md!': '(min-width: 681px)',
    lg: '(min-width: 1025px)',
    zero: '(max-width: 300px)',
    'zero+': '(min-width: 301px)',
    open: '(min-width: 900px)',
    em: '(min-width: 20em) and (max-width: 40em)',
    'em+': '(min-width: 40em)',
    'em!': '(min-width: 20em)',
    px: '(max-width: 500px)',
    'px+': '(min-width: 500px)',
    text: '(orientation: landscape)',
  });
});

test('json2mq writes objects, lists of objects, shorthands and text', async (t) => {
  const page = await start(t);
  const cases = [
    [{ screen: true, minWidth: '23em', maxHeight: 768 }, 'screen and (min-width: 23em) and (max-height: 768px)'],
    [{ print: false }, 'not print'],
    [
      { minAspectRatio: '3/4', minColor: 8, WebkitMinDevicePixelRatio: 2 },
      '(min-aspect-ratio: 3/4) and (min-color: 8) and (-webkit-min-device-pixel-ratio: 2)',
    ],
    [
      [{ screen: true, minWidth: 100 }, { orientation: 'landscape' }],
      'screen and (min-width: 100px), (orientation: landscape)',
    ],
    [[100, 200], '(min-width: 100px) and (max-width: 200px)'],
    [[0], 'all'],
    ['only screen and (max-width: 480px)', 'only screen and (max-width: 480px)'],
  ];
  assert.deepEqual(await page.evaluate((cases) => cases.map(([query]) => [query, json2mq(query)]), cases), cases);
});

test('matchingAliases follows matchMedia, scrollbar included, with both ends inside', async (t) => {
  const page = await start(t);
  assert.equal(await page.matching(), 'sm+ md md!');
  for (const [width, matching] of [
    [680, 'sm'],
    [681, 'sm+ md md!'],
    [1024, 'sm+ md md!'],
    [1025, 'sm+ md+ md! lg'],
  ]) {
    await page.resize(width);
    assert.equal(await page.matching(), matching);
  }
});

test('on calls back at once, matching or not, and at each change until it is undone', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    window.undo = fine.on('sm', (match) => log.push(match));
  });
  await page.resize(600);
  await page.resize(500);
  await page.evaluate(() => undo());
  await page.resize(800);
  assert.deepEqual(
    await page.takeLog(),
    [false, true].map((matches) => ({ matches, mediaQuery: '(max-width: 680px)', alias: 'sm' })),
  );
});

test('an unknown alias is taken as a query, and (fixed) so is an object', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    fine.on('(min-width: 700px)', noting('text'));
    fine.on({ screen: true, minWidth: 700 }, noting('object'));
    fine.on('nonsense', noting('nonsense'));
  });
  await page.resize(600);
  assert.deepEqual(await page.takeLog(), ['text true', 'object true', 'nonsense false', 'text false', 'object false']);
});

test('a missing callback throws a TypeError', async (t) => {
  const page = await start(t);
  assert.match(await page.evaluate(() => thrownBy(() => fine.on('sm'))), /^TypeError: .*callback/);
});

test('fixed: every handler of a query is called; off removes one, those of a query, or all', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    window.first = noting('a');
    for (const handler of [first, noting('b')]) fine.on('sm', handler);
    fine.on({ maxWidth: 700 }, noting('c'));
    fine.on('(max-width: 710px)', noting('d'));
  });
  const steps = [
    [() => {}, 600, ['a true', 'b true', 'c true', 'd true']],
    [() => fine.off('sm', first), 800, ['b false', 'c false', 'd false']],
    [() => fine.off('(max-width: 680px)'), 600, ['c true', 'd true']],
    [() => fine.off({ maxWidth: 700 }), 800, ['d false']],
    [() => fine.off(), 600, []],
  ];
  await page.takeLog();
  for (const [action, width, expected] of steps) {
    await page.evaluate(action);
    await page.resize(width);
    assert.deepEqual(await page.takeLog(), expected);
  }
  assert.equal(await page.matching(), 'sm');
});

test('leaves come before enters, and each handler sees the whole new state', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    const { matchingAliases } = fine.mq;
    for (const name of ['sm', 'md']) fine.on(name, () => log.push([name, matchingAliases.sm, matchingAliases.md]));
    log.length = 0;
  });
  await page.resize(600);
  assert.deepEqual(await page.takeLog(), [
    ['md', true, false],
    ['sm', true, false],
  ]);
});

test('addAlias takes a name and a query, or an object; fixed: removing or replacing leaves no modifier', async (t) => {
  const page = await start(t);
  await page.evaluate(() => {
    fine.addAlias('any', '(min-width: 1px)');
    fine.addAlias({ wide: { minWidth: 750 }, sm: '(max-width: 100px)' });
    fine.removeAlias('md');
  });
  await page.resize(700);
  assert.deepEqual(await page.evaluate(() => fine.mq), {
    aliases: {
      lg: '(min-width: 1025px)',
      any: '(min-width: 1px)',
      wide: '(min-width: 750px)',
      sm: '(max-width: 100px)',
    },
    matchingAliases: { lg: false, any: true, wide: false, sm: false },
  });
});

test('setMatchingAliases replaces the state', async (t) => {
  const page = await start(t);
  await page.evaluate(() => fine.setMatchingAliases({ lg: true }));
  assert.equal(await page.matching(), 'lg');
});

test('on a server the defaults are the state', () => {
  const { mq, on } = createFineMediaQueries({ sm: 680, lg: [681] }, { lg: true });
  const heard = [];
  on('lg', ({ matches }) => heard.push(matches));
  assert.deepEqual([mq.matchingAliases, heard], [{ sm: false, 'sm+': false, lg: true }, [true]]);
});
