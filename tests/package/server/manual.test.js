import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { until, untilEqual } from '../../browser/support/until.js';
import { examplesIn } from '../../release/outside.js';
import { testsFolder } from '../support/tarball.js';
import { sized, withSites } from './support.js';

const newSite = withSites();

async function exampleIn(t, language) {
  const site = await newSite(t, [{ id: 'wide', metric: 'width', at: 768 }]);
  const env = { ...process.env, HUB_URL: site.options.url, HUB_KEY: site.options.key, no_proxy: '*' };
  return {
    site,
    env,
    code: examplesIn('docs/reference/first-render.md', language)[0].replace('shop', site.options.site),
  };
}

// Both examples give up after half a second, which a busy machine can miss. So the tests try until they get the table.

test("the manual's Node server renders by the cookie, and asks for hints", async (t) => {
  const { code, env } = await exampleIn(t, 'js');
  const program = code.replace('3000', "0, '127.0.0.1', function () { console.log(this.address().port); }");
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], { cwd: testsFolder, env });
  t.after(() => child.kill());
  const [port] = await once(child.stdout, 'data');
  const get = (width) => fetch(`http://127.0.0.1:${Number(port)}`, { headers: sized(width) });

  await until(async () => (await (await get(800)).text()) === 'table');
  const narrow = await get(400);
  assert.equal(await narrow.text(), 'cards');
  assert.match(narrow.headers.get('accept-ch'), /Sec-CH-Viewport-Width/);
});

test("the manual's Python asks the hub, and goes on without it", async (t) => {
  const { site, code, env } = await exampleIn(t, 'python');
  const run = async (program) => (await promisify(execFile)('python3', ['-c', program], { env })).stdout.trim();

  await untilEqual(() => run(code), 'table');
  assert.equal(await run(code.replace('w=800', 'w=400')), 'cards');
  for (const failure of [(response) => response.destroy(), () => {}]) {
    site.instead = failure;
    assert.equal(await run(code), 'cards');
  }
});
