import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withBrowser } from '../support/page.js';
import { sideBySide } from '../support/side-by-side.js';

const { open } = withBrowser();

function fixed(title, { before, expected, ...run }) {
  test(`fixed: ${title}`, async (t) => {
    const { original, ours } = await sideBySide(t, open, run);
    assert.deepEqual({ original, ours }, { original: before, ours: expected });
  });
}

fixed('callbacks see the whole of the new `is`', {
  scenario: (Detector, note) => {
    const screen = new Detector();
    screen.setWidthCategoryCallback('mobile', 'enter', () => note([screen.is.mobile, screen.is.laptop]));
  },
  resizes: [400],
  before: [[true, true]],
  expected: [[true, false]],
});

fixed('a removed name leaves `is`', {
  scenario: (Detector, note) => {
    const screen = new Detector();
    screen.removeWidthDefinition('laptop');
    note('laptop' in screen.is);
  },
  before: [true],
  expected: [false],
});

fixed("the caller's options are left alone", {
  scenario: (Detector, note) => {
    const big = { min: 700, max: 900, inclusion: '[]' };
    const options = { widthDefinitions: { big } };
    new Detector(options).setWidthCategoryCallback('big', 'enter', () => {});
    note(['widthDefinitions' in options, 'onEnter' in big]);
  },
  before: [[false, true]],
  expected: [[true, false]],
});

fixed('an option can be undefined', {
  scenario: (Detector, note) => {
    const create = (options) => note(!thrownBy(() => new Detector(options)));
    create({ widthDefinitions: { big: { min: 700, max: 900, inclusion: '[]', onEnter: undefined } } });
    create({ widthDefinitions: undefined, onWidthChange: undefined });
  },
  before: [false, false],
  expected: [true, true],
});

fixed("the README's whenInside is accepted", {
  scenario: (Detector, note) => {
    thrownBy(() => new Detector().setWidthCategoryCallback('laptop', 'whenInside', () => note('inside')));
  },
  before: [],
  expected: ['inside'],
});

fixed('destroy removes the listener', {
  scenario: (Detector, note) => {
    new Detector({ onWidthChange: () => note('width') }).destroy?.();
  },
  resizes: [700],
  before: ['width'],
  expected: [],
});

test('fixed: the same mistakes are refused, with an Error that names the cause', async (t) => {
  const { original, ours } = await sideBySide(t, open, {
    scenario: (Detector, note) => {
      const screen = new Detector();
      const add = (definition) => () => screen.addWidthDefinitions({ odd: definition });
      const mistakes = [
        add({ max: 1, inclusion: '[]' }),
        add({ min: 0, inclusion: '[]' }),
        add({ min: 0, max: 1 }),
        add({ min: 2, max: 1, inclusion: '[]' }),
        add({ min: 0, max: 1, inclusion: '[]', onLeave: 'text' }),
        () => screen.addWidthDefinitions('text'),
        () => new Detector({ onBothChange: 1 }),
        () => screen.setMainCallback('resize', () => {}),
        () => screen.setMainCallback('widthchange'),
        () => screen.removeWidthCategoryCallback('mobile', 'exit'),
        () => screen.removeWidthDefinition('phone'),
      ];
      for (const mistake of mistakes) note(thrownBy(mistake));
    },
  });
  assert.deepEqual(
    original.map(({ notAnError }) => typeof notAnError),
    Array(11).fill('string'),
  );
  assert.deepEqual(
    ours,
    [
      'min and max of "odd" must be numbers',
      'min and max of "odd" must be numbers',
      'inclusion of "odd" must be [], [), (] or ()',
      'min of "odd" must not be above its max',
      'onLeave of "odd" must be a function',
      'the width definitions must be an object',
      'onBothChange must be a function',
      '"resize" is not one of widthchange, heightchange, bothchange',
      'the callback must be a function',
      '"exit" is not one of enter, inside, whenInside, leave',
      'there is no width definition "phone"',
    ].map((fault) => `Error: screen-size-detector: ${fault}.`),
  );
});

test('fixed: a callback that throws does not cost the others their turn', async (t) => {
  const { original, ours, page } = await sideBySide(t, open, {
    scenario: (Detector, note) => {
      const screen = new Detector();
      screen.setWidthCategoryCallback('mobile', 'enter', () => JSON.parse('{'));
      screen.setWidthCategoryCallback('laptop', 'leave', () => note('leave'));
    },
    resizes: [400],
  });
  assert.deepEqual({ original, ours }, { original: [], ours: ['leave'] });
  assert.equal((await page.takeProblems()).length, 2);
});
