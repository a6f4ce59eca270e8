import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { untilEqual } from '../../browser/support/until.js';
import { examplesIn } from '../../release/outside.js';
import { withSites } from './support.js';

const newSite = withSites();

async function exampleIn(t, language) {
  // The examples use the default site, as a new hub has it. Only this site's proxy is needed.
  const site = await newSite(t, []);
  const env = { ...process.env, HUB_URL: site.options.url, HUB_KEY: site.options.key, no_proxy: '*' };
  return { site, env, code: examplesIn('docs/guides/first-render.md', language)[0] };
}

// Both examples give up after half a second, which a busy machine can miss. So the tests try until they get the cards.

test("the manual's Python asks the hub, and goes on without it", async (t) => {
  const { site, code, env } = await exampleIn(t, 'python');
  const run = async (program) => (await promisify(execFile)('python3', ['-c', program], { env })).stdout.trim();

  await untilEqual(() => run(code), 'cards');
  assert.equal(await run(code.replace('400', '1200')), 'table');
  for (const failure of [(response) => response.destroy(), () => {}]) {
    site.instead = failure;
    assert.equal(await run(code), 'table');
  }
});
