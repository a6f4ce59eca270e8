import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { repository } from '../../browser/support/app.js';
import { until, untilEqual } from '../../browser/support/until.js';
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

test("the manual's Express server renders by the request, and asks for hints", async (t) => {
  const { code, env } = await exampleIn(t, 'js');
  const program = code.replace('3000', "0, '127.0.0.1', function () { console.log(this.address().port); }");
  const cwd = join(repository, 'samples/Express');
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], { cwd, env });
  t.after(() => child.kill());
  const [port] = await once(child.stdout, 'data');
  const get = (width) => fetch(`http://127.0.0.1:${Number(port)}`, { headers: { 'Sec-CH-Viewport-Width': width } });

  await until(async () => (await (await get(400)).text()) === 'cards');
  const wide = await get(1200);
  assert.equal(await wide.text(), 'table');
  assert.match(wide.headers.get('accept-ch'), /Sec-CH-Viewport-Width/);
});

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
