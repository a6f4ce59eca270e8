import assert from 'node:assert/strict';
import { test } from 'node:test';
import { examplesIn, shell } from '../../release/outside.js';
import { adminKey, repository, startServer } from '../support/app.js';
import { useStage } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const stage = useStage({ start: () => startServer({ 'Sites:default:RecordBots': true }) });
const example = (language, index) =>
  examplesIn('docs/guides/broken-layouts.md', language)[index].replace('http://localhost:5080', stage.app.url);

test('the page in the guide on broken layouts raises its alarm, and is reported', async () => {
  await shell(example('sh', 1), repository, { KEY: adminKey });
  const page = await stage.browser.newPage();
  await page.setViewport({ width: 500, height: 700 });
  await page.evaluateOnNewDocument(() =>
    addEventListener('cross', ({ detail }) => {
      if (detail.id === 'broken' && detail.matches) window.cause = detail.snapshot.overflowElement;
    }),
  );

  await page.goto(stage.website.add(example('html', 0)));

  await untilEqual(() => page.evaluate(() => window.cause), 'table#prices');
  const request = example('sh', 0).replace('site=synthetic-demo', 'site=default');
  const firstRow = async () => JSON.parse(await shell(request, repository, { KEY: adminKey })).rows[0];
  const { element, minWidth } = await until(firstRow, () => 'the report to list the page');
  assert.deepEqual([element, minWidth], ['table#prices', 500]);
});
