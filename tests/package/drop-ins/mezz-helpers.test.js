import assert from 'node:assert/strict';
import { test } from 'node:test';
import { getBodyWidthConfig } from 'viewport-hub/mezz/tailwind';
import { withBrowser } from '../support/page.js';

// A visitor who has set the browser's default font size to 20 px.
const { open } = withBrowser({ args: ['--blink-settings=defaultFontSize=20'] });

const source = `export * from 'viewport-hub/mezz'; export * from 'viewport-hub/mezz/tailwind';`;

test('getSizes answers for a size, which is 0 unless given', async (t) => {
  const page = await open(t, source);
  const sizes = await page.evaluate(() => {
    const rules = { sm: 0, md: 400 };
    return [{ size: 400, rules }, { rules }, { size: 400 }].map((given) => getSizes({ type: 'width', ...given }));
  });
  assert.deepEqual(sizes, [
    { active: 'md', sm: false, md: true },
    { active: 'sm', sm: true, md: false },
    { active: null },
  ]);
});

test('a bad configuration throws an Error before any hook is called', async (t) => {
  const page = await open(t, source);
  // Outside a component, the first hook would throw React's own error.
  const errors = await page.evaluate(() =>
    [
      () => useWidthHeight(),
      () => useWidthHeight({}),
      () => useWidth(),
      () => useWidth({ sm: Infinity }),
      () => useWidth({ sm: '400px' }),
      () => useBodyWidth({ sm: -1 }),
      () => useWidth({ sm: 400, md: 400 }),
      () => useWidthHeight({ height: { sm: 500, md: 400 } }),
    ].map(thrownBy),
  );
  const bad = (axis) => `Error: mezz: the ${axis} breakpoint "sm" must be a finite number, 0 or more, below the next.`;
  assert.deepEqual(errors, [
    ...Array(3).fill('Error: mezz: no breakpoints were given.'),
    ...Array(4).fill(bad('width')),
    bad('height'),
  ]);
});

test('the Tailwind helper, by either name, sorts the screens and sets the smallest to 0', async (t) => {
  const page = await open(t, source);
  const configs = await page.evaluate(() =>
    [getBodyWidthConfig, getTailwindBodyWidthConfig].map((get) =>
      JSON.stringify(get({ lg: '1024px', sm: '640px', md: '768px' })),
    ),
  );
  assert.deepEqual(configs, Array(2).fill('{"sm":0,"md":768,"lg":1024}'));
});

test("fixed: rem and em count as in a media query: the browser's default font size, or 16 px on a server", async (t) => {
  const screens = { sm: '640px', md: '48rem', lg: '64em' };
  assert.deepEqual(getBodyWidthConfig(screens), { sm: 0, md: 768, lg: 1024 });
  const page = await open(t, source, { head: '<style>html { font-size: 10px }</style>' });
  assert.deepEqual(await page.evaluate((screens) => getBodyWidthConfig(screens), screens), {
    sm: 0,
    md: 960,
    lg: 1280,
  });
});
