import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { cp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { freePort } from '../../browser/support/free-port.js';
import { until } from '../../browser/support/until.js';
import { withHub } from '../support/hub.js';
import { withBrowser } from '../support/page.js';
import { olderFolder, testsFolder } from '../support/tarball.js';

const { visit } = withBrowser();
const newSite = withHub();

/** Builds the app below a folder from which that major version of Nuxt resolves. */
async function build(folder, major) {
  const app = join(folder, 'artifacts/nuxt');
  const manifest = createRequire(join(app, 'app.js')).resolve('nuxt/package.json');
  assert.equal(Number.parseInt(createRequire(manifest)(manifest).version, 10), major);
  await rm(app, { recursive: true, force: true });
  await cp(join(testsFolder, 'fixtures/nuxt'), app, { recursive: true });
  await promisify(execFile)(process.execPath, [join(dirname(manifest), 'bin/nuxt.mjs'), 'build'], { cwd: app });
  return join(app, '.output/server/index.mjs');
}

/** Nitro reads the port 0 as "not given". */
async function serve(t, entry) {
  const env = { ...process.env, NITRO_HOST: '127.0.0.1', NITRO_PORT: await freePort() };
  const server = spawn(process.execPath, [entry], { env });
  t.after(() => server.kill('SIGKILL'));
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text));
  return until(
    () => output.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0],
    () => `Nuxt to listen:\n${output}`,
  );
}

for (const [major, folder] of [
  [3, join(olderFolder, 'nuxt')],
  [4, testsFolder],
]) {
  test(`a Nuxt ${major} app builds, renders the defaults on the server, hydrates and reaches the hub`, async (t) => {
    const address = await serve(t, await build(folder, major));
    assert.match(await (await fetch(address)).text(), /<table id="layout">.*<p id="last">md<\/p>/);

    // Vue reports a mismatch on the console, which fails any test.
    const page = await visit(t, address, { width: 400 });
    await page.untilText('cardssm', 'main');
    await page.resize(700);
    await page.untilText('tablemd', 'main');
    await page.resize(900);
    await page.untilText('cardslg', 'main');

    const site = await newSite();
    await page.evaluate(
      (tag) => document.head.append(document.createRange().createContextualFragment(tag)),
      site.scriptTag,
    );
    await site.untilHeard('+sm+', '+md+', '+md!', '+lg');
  });
}
