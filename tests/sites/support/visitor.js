import assert from 'node:assert/strict';
import { until } from '../../browser/support/until.js';

export const MILESTONES = [25, 50, 75, 100];
const DEVICES = { 1000: 'laptop', 700: 'tablet' };
const HEIGHT = 700;

// Runs in the page. It looks for a few frames, to tell whether anything still moves.
async function look(selector) {
  const scroller = selector ? document.querySelector(selector) : document.scrollingElement;
  const before = scroller?.scrollTop;
  for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
  if (!scroller) return {};
  const { scrollTop, scrollHeight, clientHeight } = scroller;
  const { x, y, width } = selector ? scroller.getBoundingClientRect() : { x: 0, y: 0, width: innerWidth };
  return {
    isStill: scrollTop === before && !document.getAnimations().some(({ playState }) => playState === 'running'),
    text: [...document.querySelectorAll('[data-text]')].map((text) => text.dataset.text).join(),
    top: scrollTop,
    percent: scrollHeight - scrollTop - clientHeight < 1 ? 100 : ((scrollTop + clientHeight) / scrollHeight) * 100,
    toAnchor: document.querySelector('#part-two')?.getBoundingClientRect().y - y,
    middle: [x + width / 2, Math.min(y + clientHeight / 2, innerHeight - 20)],
  };
}

// Runs in the page. A control that is off the screen or covered is not found.
function findControl(label) {
  for (const control of document.querySelectorAll('a, button')) {
    const { x, y, width, height } = control.getBoundingClientRect();
    const middle = [x + width / 2, y + height / 2];
    if (control.textContent.trim() === label && document.elementFromPoint(...middle) === control) return middle;
  }
}

/**
 * A person with a mouse and a keyboard, who notes down what they see. The notes come from their own acts and the
 * document's geometry, never from the script. `afterEachAct` is given the notes so far.
 */
export function createVisitor(page, { origin, pathOf, scroller }, afterEachAct) {
  const story = { views: [], crossings: [], holding: new Set() };
  const view = () => story.views.at(-1);
  let device = DEVICES[1000];

  function cross(sign, id) {
    story.crossings.push({ id, sign, path: view().path });
    if (sign === '-') return story.holding.delete(id);
    story.holding.add(id);
    view().held.add(id);
  }

  async function untilStill(isRight, selector = scroller) {
    let sight;
    return until(
      async () => {
        sight = await page.evaluate(look, selector);
        return sight.isStill && isRight(sight) && sight;
      },
      () => `the site to come to rest with ${isRight}; it shows ${JSON.stringify(sight)}`,
    );
  }

  async function noteDown(isRight = () => true) {
    const { top, percent } = await untilStill((sight) => sight.text === view().name && isRight(sight));
    view().top = top;
    for (const milestone of MILESTONES) {
      assert.ok(percent === 100 || Math.abs(percent - milestone) > 0.1, `${percent}% is too near a milestone to judge`);
      if (percent >= milestone && !story.holding.has(`scroll-${milestone}`)) cross('+', `scroll-${milestone}`);
    }
    await afterEachAct(story);
  }

  function arrive(name, isInPlace) {
    story.views.push({ name, path: pathOf(name), openedAs: device, held: new Set([device]) });
    for (const id of [...story.holding]) if (id !== device) cross('-', id);
    if (!story.holding.has(device)) cross('*', device);
    return noteDown(isInPlace);
  }

  async function scroll(selector, percent, step) {
    let sight = await untilStill(() => true, selector);
    await page.mouse.move(...sight.middle);
    while (sight.percent < percent) {
      const before = sight.top;
      await step();
      sight = await untilStill(({ top }) => top > before, selector);
    }
  }

  const turnWheel = () => page.mouse.wheel({ deltaY: 600 });

  async function click(label) {
    const findIt = () => page.evaluate(findControl, label);
    await page.mouse.click(...(await until(findIt, () => `"${label}" to be on the screen`)));
  }

  return {
    story,
    click,
    async open(name) {
      await page.goto(origin + pathOf(name));
      await arrive(name);
    },
    async readWithWheel(percent) {
      await scroll(scroller, percent, turnWheel);
      await noteDown();
    },
    async readWithKey(key, percent) {
      // The keys go to what was clicked last.
      await page.mouse.click(...(await untilStill(() => true)).middle);
      await scroll(scroller, percent, () => page.keyboard.press(key));
      await noteDown();
    },
    /** Scrolls something that is not the page to its end. */
    async readAside(selector) {
      await scroll(selector, 100, turnWheel);
      await noteDown();
    },
    async follow(label, name = label) {
      await click(label);
      await arrive(name, ({ top }) => top < 100);
    },
    async followToAnchor(label, name) {
      await click(label);
      await arrive(name, ({ toAnchor }) => Math.abs(toAnchor) < 2);
    },
    async goBack() {
      const earlier = story.views.at(-2);
      await page.goBack();
      // Where the position is restored before the content, scroll anchoring may then carry it further down.
      await arrive(earlier.name, ({ top }) => top > earlier.top - 2);
    },
    async resize(width) {
      await page.setViewport({ width, height: HEIGHT });
      cross('-', device);
      device = DEVICES[width];
      cross('+', device);
      await noteDown();
    },
  };
}
