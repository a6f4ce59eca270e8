import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createCheck } from '../src/page/check.ts';

const { vectors } = JSON.parse(readFileSync(new URL('../../tests/vectors/crossings.json', import.meta.url)));
const defaults = { scrollTop: 0, scrollHeight: 0, visible: true, loaded: 'complete', path: '/', fontSize: 16, view: 1 };
const describe = ({ id, matches, initial }) => (initial ? '*' : matches ? '+' : '-') + id;

for (const { name, boundaries: first, steps } of vectors) {
  test(`the page's own check: ${name}`, () => {
    const check = createCheck();
    let [boundaries, fields] = [first, defaults];

    const actual = steps.map((step) => {
      boundaries = step.boundaries ?? boundaries;
      const isNewView = (step.snapshot?.path ?? fields.path) !== fields.path;
      fields = { ...fields, ...step.snapshot, view: fields.view + isNewView };
      return check(boundaries, { clientHeight: fields.height, elements: {}, ...fields })[0]
        .map(describe)
        .join(' ');
    });

    assert.deepEqual(
      actual,
      steps.map((step) => step.crossings),
    );
  });
}
