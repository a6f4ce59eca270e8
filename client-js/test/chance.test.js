// Draws pairs of periods from known populations, and counts how often the dashboard's tests see a difference.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { periodBefore, todayOf } from '../dashboard/navigation/days.ts';
import { compareCounts, compareMeans, compareRanges, compareShares } from '../dashboard/parts/chance.ts';

const PAIRS = 1000;

let state = 17;
function random() {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return (state + 0.5) / 2 ** 32;
}
const pause = () => -Math.log(random());
const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Visitors arrive at random. Each makes a random number of views, which at worst are all alike. */
function period(views, viewsEach, draw) {
  const values = [];
  for (let time = pause(); time < views / viewsEach; time += pause()) {
    const value = draw();
    do values.push(value);
    while (random() > 1 / viewsEach);
  }
  return values;
}

function meanOf(values) {
  const mean = sum(values) / values.length;
  const deviation = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1));
  return { mean, deviation, views: values.length };
}

// As the summary report defines it.
function rangeOf(values) {
  const sorted = Float64Array.from(values).sort();
  return [-1, 1].map((side) => sorted[Math.ceil(values.length / 2 + side * 1.6455 * Math.sqrt(values.length)) - 1]);
}

const partOf = (values) => [sum(values), values.length];
const times = (factor) => () => factor * Math.exp(normal());
const share = (of) => (factor) => () => +(random() < of * factor);

const figures = {
  'a count': { draw: () => () => 1, scales: true, compare: (a, b) => compareCounts(a.length, b.length) },
  'a share of 40%': { draw: share(0.4), compare: (a, b) => compareShares(partOf(a), partOf(b)) },
  'a share of 2%': { draw: share(0.02), rise: 3, compare: (a, b) => compareShares(partOf(a), partOf(b)) },
  'an average': { draw: times, compare: (a, b) => compareMeans(meanOf(a), meanOf(b)) },
  'a median': { draw: times, compare: (a, b) => compareRanges(rangeOf(a), rangeOf(b)) },
};

for (const [name, { draw, scales, rise = 1.3, compare }] of Object.entries(figures)) {
  const simulate = (pairs, views, viewsEach, factor) =>
    Array.from({ length: pairs }, () =>
      compare(period(scales ? views * factor : views, viewsEach, draw(factor)), period(views, viewsEach, draw(1))),
    );

  test(`${name} seldom differs by chance alone`, (t) => {
    for (const [viewsEach, most] of [
      [1, 1],
      [2, 20],
      [3, 70],
    ]) {
      for (const views of [150, 1000]) {
        const wrong = simulate(PAIRS, views, viewsEach, 1).filter((verdict) => /higher|lower/.test(verdict)).length;
        t.diagnostic(`${views} views, ${viewsEach} each: ${wrong} of ${PAIRS}`);
        assert.ok(wrong <= most, `${wrong} wrong`);
      }
    }
  });

  test(`${name} is seen to rise by a factor of ${rise} in 4,000 views, and to fall`, (t) => {
    const risen = simulate(200, 4000, 1, rise).filter((verdict) => verdict === 'higher').length;
    t.diagnostic(`${risen} of 200`);
    assert.ok(risen >= 190, `${risen} seen`);
    assert.deepEqual(simulate(1, 20_000, 1, 1 / rise), ['lower']);
  });
}

test('too few views get no verdict, however unlike they are', () => {
  assert.equal(compareShares([99, 99], [0, 5000]), 'too-few-views');
  assert.equal(compareCounts(99, 0), 'too-few-views');
  assert.equal(compareMeans(meanOf([1, 1]), meanOf([9, 9])), 'too-few-views');
  assert.equal(compareRanges([null, null], [1, 2]), 'too-few-views');
});

test('a period that is not over has fewer views only if its finished days alone show it', () => {
  assert.equal(compareCounts(100, 5000, 0), 'unfinished');
  assert.equal(compareCounts(6100, 7000, 6 / 7), 'unfinished');
  assert.equal(compareCounts(5000, 7000, 6 / 7), 'lower');
  assert.equal(compareCounts(8000, 7000, 6 / 7), 'higher');
});

test("days are the site's, and the previous period has as many", () => {
  assert.equal(todayOf({ timeZone: 'Asia/Kolkata' }, new Date('2026-03-10T18:29:59Z')), '2026-03-10');
  assert.equal(todayOf({ timeZone: 'Asia/Kolkata' }, new Date('2026-03-10T18:30:00Z')), '2026-03-11');
  assert.equal(todayOf({ timeZone: 'Europe/Berlin' }, new Date('2026-03-29T22:00:00Z')), '2026-03-30');
  assert.equal(todayOf({ timeZone: 'Mars/Olympus' }, new Date('2026-03-29T22:00:00Z')), '2026-03-29');
  assert.deepEqual(periodBefore({ from: '2026-03-30', to: '2026-04-05' }), { from: '2026-03-23', to: '2026-03-29' });
});
