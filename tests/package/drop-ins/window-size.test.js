// The original's hooks and ours are mounted in one page, on one fake clock and the same resizes.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tall, withBrowser } from '../support/page.js';
import { forEachReact, reactTools, renderOnServer } from '../support/react.js';

const { open } = withBrowser();

const source = `${reactTools}
  import * as original from '@react-hook/window-size';
  import * as originalThrottled from '@react-hook/window-size/throttled';
  import * as ours from 'viewport-hub/window-size';
  import * as oursThrottled from 'viewport-hub/window-size/throttled';
  export const kinds = { debounced: { original, ours }, throttled: { original: originalThrottled, ours: oursThrottled } };`;

forEachReact('window-size', (alias) => {
  /** Each side shows `use(hooks)` in an element of its own, and logs its commits. */
  async function start(t, kind, use, ...values) {
    const page = await open(t, source, { alias, body: `<div id="root"></div>${tall}`, fakeClock: true });
    await page.evaluate(`window.use = ${use}`);
    await page.evaluate(
      (kind, values) => {
        const Side = ({ side }) => {
          const shown = `${use(kinds[kind][side], ...values)}`;
          useCommitLog(`${side} ${shown}`);
          return h('p', { id: side }, shown);
        };
        mount(() => ['original', 'ours'].map((side) => h(Side, { side, key: side })));
      },
      kind,
      values,
    );
    page.bothShow = async (expected) =>
      assert.deepEqual([await page.text('#original'), await page.text('#ours')], [expected, expected]);
    return page;
  }

  /** Each step waits, then resizes if it has a width, and gives the width that both must show by then. */
  const timeline = (title, kind, options, steps) =>
    test(title, async (t) => {
      const page = await start(t, kind, (hooks, options) => hooks.useWindowWidth(options), options);
      for (const { wait, width, shows } of steps) {
        if (wait) await page.tick(wait);
        if (width) await page.resize(width);
        await page.bothShow(`${shows - 15}`);
      }
    });

  for (const kind of ['debounced', 'throttled']) {
    test(`${kind}: the first render has the client size, not the initial values, and follows resizes`, async (t) => {
      const page = await start(t, kind, ({ useWindowSize, useWindowWidth, useWindowHeight }) => {
        const options = { initialWidth: 1, initialHeight: 2 };
        return [...useWindowSize(options), useWindowWidth(options), useWindowHeight(options)];
      });
      assert.deepEqual(await page.takeLog(), ['original 785,600,785,600', 'ours 785,600,785,600']);
      await page.resize(700, 500);
      await page.tick(100);
      await page.bothShow('685,500,685,500');
    });

    test(`${kind}: orientationchange and the visual viewport's resize are heard too`, async (t) => {
      const page = await start(t, kind, (hooks) => hooks.useWindowHeight());
      for (const [height, target, type] of [
        [111, 'window', 'orientationchange'],
        [222, 'visualViewport', 'resize'],
      ]) {
        await page.evaluate(
          (value, target, type) => {
            Object.defineProperty(document.documentElement, 'clientHeight', { value, configurable: true });
            window[target].dispatchEvent(new Event(type));
          },
          height,
          target,
          type,
        );
        await page.tick(100);
        await page.bothShow(`${height}`);
      }
    });

    test(`${kind}, fixed: nothing renders when the value has not changed`, async (t) => {
      const page = await start(t, kind, (hooks) => hooks.useWindowWidth());
      await page.takeLog();
      await page.resize(800, 500);
      await page.tick(100);
      assert.deepEqual(await page.takeLog(), ['original 785']);
    });

    test(`${kind}: unmounting leaves no timer`, async (t) => {
      const page = await start(t, kind, (hooks) => hooks.useWindowSize());
      await page.resize(700);
      assert.equal(await page.evaluate(() => clock.countTimers()), 2);
      await page.evaluate(() => unmount());
      await page.resize(600);
      assert.equal(await page.evaluate(() => clock.countTimers()), 0);
    });
  }

  timeline('debounced: it updates 100 ms after the last resize', 'debounced', {}, [
    { width: 700, shows: 800 },
    { wait: 99, width: 600, shows: 800 },
    { wait: 99, shows: 800 },
    { wait: 1, shows: 600 },
  ]);

  timeline('debounced: leading updates at the start of each burst too', 'debounced', { wait: 300, leading: true }, [
    { width: 700, shows: 700 },
    { wait: 100, width: 600, shows: 700 },
    { wait: 299, shows: 700 },
    { wait: 1, shows: 600 },
    { wait: 1, width: 500, shows: 500 },
  ]);

  timeline('throttled: it updates once more than 1000/fps ms have passed, and at the end', 'throttled', { fps: 10 }, [
    { width: 700, shows: 800 },
    { wait: 60, width: 690, shows: 800 },
    { wait: 40, width: 680, shows: 800 },
    { wait: 1, width: 670, shows: 670 },
    { wait: 50, width: 660, shows: 670 },
    { wait: 99, shows: 670 },
    { wait: 1, shows: 660 },
    { wait: 500, width: 650, shows: 660 },
  ]);

  timeline('throttled: leading updates at once, and the default is 30 fps', 'throttled', { leading: true }, [
    { width: 700, shows: 700 },
    { wait: 32, width: 690, shows: 700 },
    { wait: 2, width: 680, shows: 680 },
  ]);

  test('a scrollbar that the first render brings is measured on mounting', async (t) => {
    const page = await open(t, source, { alias, fakeClock: true });
    await page.evaluate(() => mount(() => h('p', { style: { height: 3000 } }, kinds.debounced.ours.useWindowWidth())));
    await page.untilText('785');
  });

  test('each call of a hook has its own timer', async (t) => {
    const page = await start(t, 'debounced', (hooks) => [50, 200].map((wait) => hooks.useWindowWidth({ wait })));
    await page.resize(700);
    await page.tick(50);
    await page.bothShow('685,785');
    await page.tick(150);
    await page.bothShow('685,685');
  });

  for (const [library, mismatches] of [
    ['@react-hook', true],
    ['viewport-hub', false],
  ]) {
    test(`the server renders the initial values; hydrating ${library}'s ${mismatches ? 'fails' : 'is clean'}`, async (t) => {
      const app = `import { useWindowSize } from '${library}/window-size';
        import { useWindowHeight } from '${library}/window-size/throttled';
        export const App = () => <p>{[useWindowSize({ initialWidth: 1024, initialHeight: 768 }), useWindowHeight()].join()}</p>;`;
      const html = await renderOnServer(t, app, alias);
      assert.equal(html, '<p>1024,768,0</p>');

      const page = await open(t, reactTools + app, { alias, body: `<div id="root">${html}</div>` });
      await page.evaluate(() => hydrate(App));
      await page.untilText('800,600,600');
      await page.settle();
      assert.equal((await page.takeProblems()).length > 0, mismatches);
    });
  }
});
