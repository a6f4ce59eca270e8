import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { repository } from '../../browser/support/app.js';
import { examplesIn } from '../../release/outside.js';
import { withBrowser } from '../support/page.js';
import { reactTools } from '../support/react.js';

const { open } = withBrowser();

const guide = 'docs/guides/migration.md';
const diffs = examplesIn(guide, 'diff');
const INSTALLED_ORIGINALS = ['screen-size-detector', '@react-hook/window-size'];

test('the migration guide has an example for each library, and the imports that it names exist', async () => {
  const imports = new Set(readFileSync(join(repository, guide), 'utf8').match(/(?<=[`'])viewport-hub\/[\w/-]+/g));
  assert.deepEqual([diffs.length, imports.size], [6, 9]);
  for (const name of imports) await import(name);
});

// An example either exports a component, or logs whether the window is wide.
for (const diff of diffs) {
  const [before, after] = [/^\+.*\n|^[- ]/gm, /^-.*\n|^[+ ]/gm].map((other) => diff.replace(other, ''));
  const libraryOf = (code) => code.match(/'(.*?)'/)[1];

  for (const code of INSTALLED_ORIGINALS.includes(libraryOf(before)) ? [before, after] : [after]) {
    test(`the migration guide's example follows the window with ${libraryOf(code)}`, async (t) => {
      const head = '<script>console.log = (isWide) => (root.textContent = isWide ? "table" : "cards")</script>';
      const page = await open(t, `${reactTools}\n${code}`, { head });
      await page.evaluate(() => window.Orders && mount(Orders));

      await page.resize(400);
      await page.untilText('cards');
      await page.resize(800);
      await page.untilText('table');
    });
  }
}
