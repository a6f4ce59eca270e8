import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startApp } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { development, newVisitor } from './visitor.js';

test('the Article sample thanks a visitor who reads to the end', async (t) => {
  const unset = { AdminKey: null, DataDirectory: null };
  const [app, browser] = await Promise.all([startApp('Article', unset, development), launchChromium()]);
  const visitor = await newVisitor(t, browser);
  t.after(() => Promise.all([app.stop(), browser.close()]));

  await visitor.open(app.url);
  assert.equal(await visitor.text('#note'), '');
  await visitor.page.keyboard.press('End');

  await visitor.reads('#note', 'Thank you for reading.');
  assert.deepEqual(visitor.problems, []);
});
