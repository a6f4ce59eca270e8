import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { repository } from '../../browser/support/app.js';
import { withHub } from '../support/hub.js';
import { withBrowser } from '../support/page.js';

const { open } = withBrowser();
const newSite = withHub();

const read = (file) => readFileSync(join(repository, file), 'utf8');

for (const [file, count] of [
  ['docs/reference/npm.md', 3],
  ['client-js/README.md', 1],
]) {
  test(`the examples in ${file} show a table in a wide window, and cards in a narrow one`, async (t) => {
    const examples = [...read(file).matchAll(/```jsx?\n(.*?)```/gs)].map(([, code]) => code);
    assert.equal(examples.length, count);
    for (const example of examples) {
      const site = await newSite([{ id: 'wide', metric: 'width', at: 700 }]);
      const source = example.replace('https://hub.example.com', site.options.url).replace('shop', site.options.site);
      const page = await open(t, source, { head: example.includes('connect(') ? '' : site.scriptTag });
      await site.untilHeard('+wide');
      await page.untilText('table', 'body');
      await page.resize(400);
      await page.untilText('cards', 'body');
    }
  });
}
