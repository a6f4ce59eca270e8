import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withBrowser } from '../support/page.js';
import { sideBySide } from '../support/side-by-side.js';

const { open } = withBrowser();

function same(title, { expected, ...run }) {
  test(`as the original: ${title}`, async (t) => {
    const { original, ours } = await sideBySide(t, open, run);
    assert.deepEqual({ original, ours }, { original: expected, ours: expected });
  });
}

const edges = {
  319: 'smartwatch',
  320: 'mobile',
  480: 'mobile',
  481: 'tablet',
  768: 'tablet',
  769: 'laptop',
  1024: 'laptop',
  1025: 'desktop',
  1200: 'desktop',
  1201: 'largedesktop',
};

same('the default categories and the size, scrollbar included, at each resize with no throttle', {
  scenario: (Detector, note) => {
    const screen = new Detector();
    const state = () => note(`${screen.width}x${screen.height} ${Object.keys(screen.is).filter((n) => screen.is[n])}`);
    state();
    addEventListener('resize', state);
  },
  resizes: Object.keys(edges).map(Number),
  expected: ['800x600 laptop', ...Object.entries(edges).map(([width, name]) => `${width}x600 ${name}`)],
});

same('each inclusion, where ( means above min', {
  scenario: (Detector, note) => {
    const marks = ['[]', '[)', '(]', '()'];
    const definitions = marks.map((inclusion) => [inclusion, { min: 500, max: 600, inclusion }]);
    const screen = new Detector({ widthDefinitions: Object.fromEntries(definitions) });
    addEventListener('resize', () => note(marks.filter((mark) => screen.is[mark]).join(' ')));
  },
  resizes: [499, 500, 501, 599, 600, 601],
  expected: ['', '[] [)', '[] [) (] ()', '[] [) (] ()', '[] (]', ''],
});

same('the three main callbacks exclude each other, and get the instance', {
  scenario: (Detector, note) => {
    const noting = (name) => (given) => note(`${name} ${given === screen}`);
    const screen = new Detector({
      onWidthChange: noting('width'),
      onHeightChange: noting('height'),
      onBothChange: noting('both'),
    });
    dispatchEvent(new Event('resize'));
  },
  resizes: [700, [700, 500], [600, 400]],
  expected: ['width true', 'height true', 'both true'],
});

same('inside then enter at construction; then key order, and the main callback last', {
  scenario: (Detector, note, traced) => {
    new Detector({
      widthDefinitions: { small: traced('small', 0, 600), big: traced('big', 601, Infinity) },
      onWidthChange: () => note('width'),
    });
  },
  resizes: [500, [500, 400], 700],
  expected: [
    ['inside big', 'enter big'],
    ['inside small', 'enter small', 'leave big', 'width'],
    ['inside small'],
    ['leave small', 'inside big', 'enter big', 'width'],
  ].flat(),
});

same("a definition's callbacks get the instance", {
  scenario: (Detector, note) => {
    const noting = (given) => note(given instanceof Detector && given.width);
    const big = { min: 700, max: 900, inclusion: '[]', onEnter: noting, whileInside: noting, onLeave: noting };
    new Detector({ widthDefinitions: { big } });
  },
  resizes: [600],
  expected: [800, 800, 600],
});

same('each set or add call fires inside but no enter, and onDone runs synchronously', {
  scenario: (Detector, note, traced) => {
    const screen = new Detector({ widthDefinitions: {} });
    const done = () => note('done');
    screen.addWidthDefinitions({ big: traced('big', 700, 900) }, done);
    note(screen.is);
    screen.setWidthCategoryCallback('big', 'enter', () => note('new enter'), done);
    screen.setMainCallback('heightchange', () => note('height'), done);
    screen.removeMainCallback('heightchange', done);
    screen.removeWidthCategoryCallback('big', 'inside', done);
    note('returned');
  },
  resizes: [600, 800],
  expected: [
    ['inside big', 'done', { big: true }, 'inside big', 'done', 'inside big', 'done', 'done', 'done', 'returned'],
    ['leave big', 'new enter'],
  ].flat(),
});

same('each callback has one slot, which can be set and emptied', {
  scenario: (Detector, note) => {
    const screen = new Detector({ onWidthChange: () => note('replaced') });
    const noting =
      (name) =>
      (...given) =>
        note(`${name} ${given.length}`);
    for (const when of ['widthchange', 'heightchange', 'bothchange']) screen.setMainCallback(when, noting(when));
    for (const when of ['enter', 'inside', 'leave']) {
      screen.setWidthCategoryCallback('mobile', when, noting('replaced'));
      screen.setWidthCategoryCallback('mobile', when, noting(when));
    }
    addEventListener('resize', () => {
      if (screen.width !== 900) return;
      screen.removeMainCallback('widthchange');
      for (const when of ['enter', 'inside', 'leave']) screen.removeWidthCategoryCallback('mobile', when);
    });
  },
  resizes: [400, [400, 500], [900, 600], 400, 800],
  expected: ['inside 0', 'enter 0', 'widthchange 0', 'inside 0', 'heightchange 0', 'leave 0', 'bothchange 0'],
});

same('custom definitions merge by name into the public widthDefinitions, and {} removes them all', {
  scenario: (Detector, note) => {
    const range = (min, max) => ({ min, max, inclusion: '[]' });
    const screen = new Detector({ widthDefinitions: { tablet: range(481, 900), huge: range(2000, 3000) } });
    note(Object.keys(screen.widthDefinitions).join());
    note([screen.widthDefinitions.tablet.max, screen.is.tablet, screen.is.laptop]);
    note(new Detector({ widthDefinitions: {} }).is);
  },
  expected: ['smartwatch,mobile,tablet,laptop,desktop,largedesktop,huge', [900, true, true], {}],
});

same('a removed definition is silent', {
  scenario: (Detector, note, traced) => {
    const screen = new Detector({ widthDefinitions: { small: traced('small', 0, 600) } });
    screen.removeWidthDefinition('small', () => note('small' in screen.widthDefinitions));
  },
  resizes: [500],
  expected: [false],
});
