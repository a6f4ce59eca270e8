// The stylesheet audit against what Chromium's matchMedia says, and against a real minifier.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { transform } from 'esbuild';
import { createRandom } from '../queries/random.js';
import { adminKey, startServer } from '../support/app.js';
import { useStage } from '../support/stage.js';

const stage = useStage({ start: startServer });
const WIDTHS = [766, 766.5, 767, 767.5, 768, 768.5, 769, 769.5, 770];
const HEIGHTS = [300, 499, 500, 600, 900, 2000];

async function audit(css) {
  const response = await fetch(`${stage.app.url}/api/reports/audit`, {
    method: 'POST',
    headers: { authorization: `Bearer ${adminKey}` },
    body: css,
  });
  assert.equal(response.status, 200);
  return response.json();
}

const sheetOf = (queries) => queries.map((query, index) => `@media ${query} {\n  .a${index} { top: 0 }\n}\n`).join('');

/** Seeded pairs: the first holds below a width near 768, and the second above one, in any spelling and under any condition. */
function makePairs(count) {
  const random = createRandom(15);
  const query = (prefix, sign, opposite) => {
    const edge = random.pick('767px', '768px', '768px', '768px', '48em', '769px');
    const range = random.pick(
      `(${prefix}-width: ${edge})`,
      `(width ${sign} ${edge})`,
      `(width ${sign}= ${edge})`,
      `(not (${opposite}-width: ${edge}))`,
    );
    const condition = random.pick(
      ...['(orientation: portrait)', '(orientation: landscape)', '(min-height: 500px)', '(max-height: 499px)'],
      ...['(max-height: 500px)', '(min-aspect-ratio: 2/1)', '(max-width: 500px)', '(-unknown)'],
    );
    return random.pick(
      range,
      `not all and (${opposite}-width: ${edge})`,
      `print, screen and ${range}`,
      `${range} and ${condition}`,
      `${range} and ${condition}`,
      `${range}, ${condition}`,
    );
  };
  return Array.from({ length: count }, () => [query('max', '<', 'min'), query('min', '>', 'max')]);
}

/** For each height and width, whether each query matches. Zoom gives the frame half pixels. */
function askBrowser(queries, widths, heights) {
  const frame = document.body.appendChild(document.createElement('iframe'));
  return heights.map((height) =>
    widths.map((width) => {
      frame.style.cssText = `zoom: 2; border: 0; width: ${width}px; height: ${height}px`;
      frame.getBoundingClientRect();
      const matches = (query) => frame.contentWindow.matchMedia(query).matches;
      if (!matches(`(width: ${width}px) and (height: ${height}px)`)) throw new Error(`The frame is not ${width} wide.`);
      return queries.map(matches);
    }),
  );
}

/** A gap is at most a pixel at which neither matches; an overlap is one whole width at which both do. */
function seamOf(answers) {
  const letters = answers.map(([first, second]) => (first ? (second ? '2' : 'a') : second ? 'b' : '0')).join('');
  const missed = WIDTHS.filter((_, index) => letters[index] === '0');
  if (/^a+0+b+$/.test(letters)) return Math.ceil(missed.at(-1)) - Math.floor(missed[0]) <= 1 ? 'gap' : undefined;
  return /^a+2b+$/.test(letters) && Number.isInteger(WIDTHS[letters.indexOf('2')]) ? 'overlap' : undefined;
}

test('it finds the gaps and overlaps that the browser shows, and no others', async () => {
  const pairs = makePairs(300);
  const page = await stage.browser.newPage();
  const answers = await page.evaluate(askBrowser, pairs.flat(), WIDTHS, HEIGHTS);
  const kinds = [];

  for (const [index, pair] of pairs.entries()) {
    const seams = answers.map((row) => seamOf(row.map((matches) => matches.slice(2 * index, 2 * index + 2))));
    const { gaps, overlaps } = await audit(sheetOf(pair));
    const found = [...gaps.map(() => 'gap'), ...overlaps.map(() => 'overlap')];
    assert.deepEqual(found, [...new Set(seams.filter(Boolean))], pair.join(' beside '));
    kinds.push(found[0]);
  }

  for (const kind of ['gap', 'overlap', undefined]) assert.ok(kinds.filter((one) => one === kind).length >= 15, kind);
});

test('a minified file gives the findings of its source, and the place of each query', async () => {
  const source = sheetOf(makePairs(40).flat());
  const { code } = await transform(source, { loader: 'css', minify: true });
  const findings = ({ gaps, overlaps, problems }) => ({
    problems,
    seams: [gaps, overlaps].map((rows) => rows.map(({ ends, begins }) => `${ends} ${begins}`).sort()),
  });

  const minified = await audit(code);

  assert.deepEqual(findings(minified), findings(await audit(source)));
  assert.ok(minified.gaps.length > 0 && minified.overlaps.length > 0);
  for (const { line, column, text } of minified.rows)
    assert.equal(
      code
        .split('\n')
        [line - 1].slice(column - 1)
        .match(/^@media ?([^{]*)/)[1],
      text,
    );
});
