import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tall, withBrowser } from '../support/page.js';
import { forEachReact, reactTools, renderOnServer } from '../support/react.js';

const { open } = withBrowser();

const source = `${reactTools} export * from 'viewport-hub/mezz';`;
const body = `<style>#box { box-sizing: border-box; width: 450px; height: 100px; padding: 20px; border: 5px solid }</style>
  <div id="root"></div>${tall}`;

forEachReact('mezz', (alias) => {
  /** Mounts a box with the result of `use`, which is kept as the global `result` and logged at each commit. */
  async function start(t, use) {
    const page = await open(t, source, { alias, body, fakeClock: true });
    await page.evaluate(`window.use = ${use}`);
    await page.evaluate(() => {
      window.Box = (props) => {
        window.result = use(props);
        useCommitLog(result.active);
        return h('div', { id: 'box', ref: result.ref });
      };
      mount(Box);
    });
    await page.settle();
    await page.tick(500);
    page.result = () => page.evaluate(() => JSON.parse(JSON.stringify(result)));
    page.style = async (style, wait = 1000) => {
      await page.$eval('#box', (box, style) => void Object.assign(box.style, style), style);
      await page.settle();
      await page.tick(wait);
      return page.result();
    };
    return page;
  }

  test('useWidth: only the active breakpoint is true, from its own value up to the next', async (t) => {
    const page = await start(t, () => useWidth({ sm: 100, md: 400, lg: 600 }));
    assert.deepEqual(await page.result(), { active: 'md', sm: false, md: true, lg: false });
    assert.deepEqual(await page.evaluate(() => [Object.keys(result).join(), typeof result.ref]), [
      'active,sm,md,lg,ref',
      'function',
    ]);
    for (const [width, active] of [
      [399.4, 'sm'],
      [399.5, 'md'],
      [599, 'md'],
      [600, 'lg'],
      [100, 'sm'],
    ]) {
      assert.equal((await page.style({ width: `${width}px` })).active, active, `at ${width}`);
    }
    assert.deepEqual(await page.style({ width: '99px' }), { active: null, sm: false, md: false, lg: false });
  });

  test('a hidden element has the size 0, and a transform changes no size', async (t) => {
    const page = await start(t, () => useWidth({ sm: 0, md: 400 }));
    assert.equal((await page.style({ transform: 'scale(0.5)', width: '460px' })).active, 'md');
    assert.equal((await page.style({ display: 'none' })).active, 'sm');
  });

  test("useBodyWidth measures the body's 769 px, from the first render on, and has no ref", async (t) => {
    const page = await start(t, () => useBodyWidth({ below: 0, exact: 769, above: 770 }, { throttleWait: 10 }));
    assert.deepEqual(await page.takeLog(), ['exact']);
    assert.equal(await page.evaluate(() => Object.keys(result).join()), 'active,below,exact,above');
    await page.resize(801);
    assert.equal((await page.result()).active, 'above');
  });

  test('useWidthHeight answers for both axes', async (t) => {
    const page = await start(t, () => useWidthHeight({ width: { sm: 0, lg: 800 }, height: { lg: 500 } }));
    assert.deepEqual(await page.style({ height: '500px' }), {
      width: { active: 'sm', sm: true, lg: false },
      height: { active: 'lg', lg: true },
    });
    assert.equal(await page.evaluate(() => Object.keys(result).join()), 'width,height,ref');
  });

  test('the ref option takes an element, and an axis that is not configured has no flags', async (t) => {
    const page = await start(t, () => useWidthHeight({ height: { xl: 3000 }, ref: document.querySelector('#tall') }));
    assert.deepEqual(await page.result(), { width: { active: null }, height: { active: 'xl', xl: true } });
  });

  test('a form with a field named current is an element, not a ref object', async (t) => {
    const page = await open(t, source, { alias, body: `<form><input name="current"></form>${body}` });
    await page.evaluate(() => mount(() => useWidthHeight({ width: { lg: 700 }, ref: document.forms[0] }).width.active));
    assert.equal(await page.text(), 'lg');
  });

  test('the ref can be merged with others by a function that is new at each render', async (t) => {
    const page = await start(t, () => {
      const box = useWidth({ sm: 0, md: 400 });
      return { ...box, ref: (element) => box.ref(element) };
    });
    assert.equal((await page.result()).active, 'md');
    assert.equal((await page.style({ width: '300px' })).active, 'sm');
  });

  test('the breakpoints can change between renders', async (t) => {
    const page = await start(t, ({ md = 400 }) => useWidth({ sm: 0, md }));
    await page.evaluate(() => mount(Box, { md: 500 }));
    assert.equal((await page.result()).active, 'sm');
  });

  for (const [wait, use] of [
    [500, () => useWidth({ sm: 0, md: 400, lg: 600 })],
    [50, () => useWidth({ sm: 0, md: 400, lg: 600 }, { throttleWait: 50 })],
  ]) {
    test(`the throttle of ${wait} ms fires on both edges`, async (t) => {
      const page = await start(t, use);
      assert.equal((await page.style({ width: '700px' }, 0)).active, 'lg');
      assert.equal((await page.style({ width: '300px' }, wait - 1)).active, 'lg');
      await page.tick(1);
      assert.equal((await page.result()).active, 'sm');
    });
  }

  test("fixed: the right breakpoint is there before the first paint, by callback ref, own ref or a parent's", async (t) => {
    const page = await open(t, source, { alias, body });
    const shown = await page.evaluate(() => {
      const width = { sm: 0, md: 400 };
      const ByCallback = () => {
        const { ref, active } = useWidth(width);
        return h('p', { ref }, active);
      };
      const Child = ({ target }) => useWidthHeight({ width, ref: target }).width.active;
      const ByObject = () => {
        const ref = React.useRef(null);
        return h('p', { ref }, useWidthHeight({ width, ref }).width.active, h(Child, { target: ref }));
      };
      mount(() => h('div', null, h(ByCallback), h(ByObject)));
      // Still in the task that mounted it, so nothing has been painted.
      return document.querySelector('#root').textContent;
    });
    assert.equal(shown, 'mdmdmd');
  });

  test('fixed: it renders only when a breakpoint changes', async (t) => {
    const page = await start(t, () => useWidth({ sm: 0, md: 400 }));
    await page.takeLog();
    for (const style of [{ width: '500px' }, { height: '200px' }, { width: '300px' }]) await page.style(style);
    assert.deepEqual(await page.takeLog(), ['sm']);
  });

  test('fixed: a breakpoint named active does not overwrite that field', async (t) => {
    const page = await start(t, () => useWidth({ idle: 0, active: 400 }));
    assert.deepEqual(await page.result(), { active: 'active', idle: false });
    assert.deepEqual(await page.style({ width: '300px' }), { active: 'idle', idle: true });
  });

  test('fixed: no timer outlives the component', async (t) => {
    const page = await start(t, () => useWidth({ sm: 0 }));
    await page.style({ width: '300px' }, 0);
    assert.equal(await page.evaluate(() => clock.countTimers()), 1);
    await page.evaluate(() => unmount());
    await page.settle();
    assert.equal(await page.evaluate(() => clock.countTimers()), 0);
  });

  test('a render that resizes the observed element causes no ResizeObserver loop error', async (t) => {
    const page = await open(t, source, { alias });
    await page.evaluate(() =>
      mount(() => {
        const { ref, active, lg } = useWidth({ sm: 0, lg: 600 }, { throttleWait: 0 });
        return h('p', { ref, style: { height: lg ? 50 : 200 } }, active);
      }),
    );
    await page.settle();
    await page.resize(500);
    await page.untilText('sm');
    assert.deepEqual(await page.takeProblems(), []);
  });

  test('the server renders the size 0, and the page hydrates cleanly', async (t) => {
    const app = `import { useBodyWidth, useWidth } from 'viewport-hub/mezz';
      export function App() {
        const box = useWidth({ sm: 0, lg: 600 });
        return <p ref={box.ref}>{\`\${box.active} \${useBodyWidth({ lg: 600 }).active}\`}</p>;
      }`;
    const html = await renderOnServer(t, app, alias);
    assert.equal(html, '<p>sm null</p>');
    const page = await open(t, reactTools + app, { alias, body: `<div id="root">${html}</div>` });
    await page.evaluate(() => hydrate(App));
    await page.untilText('lg lg');
  });
});
