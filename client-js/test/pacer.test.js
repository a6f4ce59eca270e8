import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createPacer } from '../src/page/pacer.ts';
import { useClock } from './clock.js';

/** A pacer that has sent its first snapshot a while ago. `sent` gets the later ones, with their times. */
function start(t, pace = 0) {
  const pass = useClock(t);
  let snapshot = { width: 1000, scrollTop: 0, visible: true, loaded: 'interactive', path: '/', elements: {} };
  const sent = [];
  const begin = Date.now() + 5000;
  const pacer = createPacer((changes) => sent.push([Date.now() - begin, changes]));
  const move = (fields, step) => {
    snapshot = structuredClone({ ...snapshot, ...fields });
    pacer(snapshot, pace, step);
  };
  move({});
  assert.deepEqual(sent.splice(0), [[-5000, snapshot]]);
  pass(5000);

  const scrollFor = (milliseconds) => {
    for (let time = 0; time < milliseconds; time += 20) {
      move({ scrollTop: snapshot.scrollTop + 1 });
      pass(20);
    }
  };
  return { move, pass, scrollFor, sent, times: () => sent.map(([time]) => time) };
}

test('a movement is reported when it rests, with only what changed', (t) => {
  const { pass, scrollFor, sent } = start(t);
  scrollFor(1000);
  pass(60_000);
  assert.deepEqual(sent, [[1130, { scrollTop: 50 }]]);
});

test('a long movement is reported every two seconds', (t) => {
  const { scrollFor, times } = start(t);
  scrollFor(6500);
  assert.deepEqual(times(), [2000, 4000, 6000]);
});

test('short movements are reported at most once a second', (t) => {
  const { move, pass, times } = start(t);
  for (let step = 1; step <= 12; step++) {
    move({ scrollTop: step });
    pass(200);
  }
  assert.deepEqual(times(), [150, 1150, 2150]);
});

test('a crossing, visibility and load state go at once', (t) => {
  const { move, sent } = start(t);
  move({ width: 500 }, { sequence: 2 });
  move({ visible: false });
  move({ loaded: 'complete' });
  assert.deepEqual(sent, [
    [0, { width: 500, step: { sequence: 2 } }],
    [0, { visible: false }],
    [0, { loaded: 'complete' }],
  ]);
});

test('a waiting snapshot goes to the page view that it belongs to', (t) => {
  const { move, sent } = start(t);
  move({ scrollTop: 900 });
  move({ path: '/next', scrollTop: 0 });
  assert.deepEqual(sent, [
    [0, { scrollTop: 900 }],
    [0, { path: '/next', scrollTop: 0 }],
  ]);
});

test('a movement that ends where it began sends nothing', (t) => {
  const { move, pass, sent } = start(t);
  move({ width: 900 });
  move({ width: 1000 });
  pass(5000);
  assert.deepEqual(sent, []);
});

test('a pace from the hub replaces the frugal one, and the resting place still arrives', (t) => {
  const { pass, scrollFor, sent } = start(t, 100);
  scrollFor(1000);
  pass(1000);
  assert.equal(sent.length, 11);
  assert.deepEqual(sent.at(-1)[1], { scrollTop: 50 });
});
