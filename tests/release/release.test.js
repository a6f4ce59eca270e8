// The product as somebody else gets it, used by the manual's own commands and examples.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { repository } from '../browser/support/app.js';
import { launchChromium } from '../browser/support/browser.js';
import { until, untilEqual } from '../browser/support/until.js';
import { startWebsite } from '../browser/support/website.js';
import { examplesIn, serve, shell } from './outside.js';

const README_ADDRESS = 'http://localhost:5080';
const { version } = JSON.parse(readFileSync(join(repository, 'client-js/package.json')));
const home = mkdtempSync(join(tmpdir(), 'viewport-hub-release-'));
const [clone, feed] = [join(home, 'clone'), join(home, 'clone/feed')];
// A cache of their own, or a package of this version from an earlier run would be used instead.
const withFeed = {
  FEED: feed,
  NUGET_PACKAGES: join(home, 'nuget'),
  NUGET_FALLBACK_PACKAGES: process.env.NUGET_PACKAGES ?? join(homedir(), '.nuget/packages'),
};
let browser;
let website;
let packing;

const packed = () => (packing ??= shell(examplesIn('docs/packages.md', 'sh')[0], clone));
const folder = (name) => mkdirSync(join(home, name), { recursive: true });

before(async () => {
  await shell(`git clone --quiet "${pathToFileURL(repository)}" clone`, home);
  [browser, website] = [await launchChromium(), await startWebsite()];
});
after(async () => {
  await browser?.close();
  website?.stop();
  rmSync(home, { recursive: true, force: true });
});

async function open(t, html) {
  const page = await browser.newPage();
  const logged = [];
  t.after(() => page.close());
  page.on('console', (message) => logged.push(message.text()));
  await page.goto(website.add(html));
  await until(() => page.evaluate(() => window.viewportHub?.status === 'connected'));
  return Object.assign(page, {
    logs: (line) =>
      until(
        () => logged.includes(line),
        () => `"${line}" in ${logged}`,
      ),
  });
}

/** The README's page and its curl command, against a standalone server. */
async function mainJob(t, { url, key }, html = examplesIn('README.md', 'html')[0]) {
  const page = await open(t, html.replaceAll(README_ADDRESS, url));
  const curl = examplesIn('README.md', 'sh').find((code) => code.startsWith('curl'));

  await shell(curl.replaceAll(README_ADDRESS, url), home, { KEY: key });
  await page.logs('wide true');
  await page.setViewport({ width: 500, height: 700 });
  await page.logs('wide false');
}

test("a fresh clone runs by the README's command", async (t) => {
  const [command] = examplesIn('README.md', 'sh')[0].split('\n');

  await mainJob(t, await serve(t, command, clone));
});

test('every library is packed with its readme, its XML docs and its symbols, in one version', async () => {
  await packed();

  const projects = readdirSync(join(clone, 'src')).filter((name) => name.startsWith('ViewportHub.'));
  const expected = projects.flatMap((name) => [`${name}.${version}.nupkg`, `${name}.${version}.snupkg`]);
  assert.deepEqual(readdirSync(feed).sort(), [...expected, `viewport-hub-${version}.tgz`].sort());
  for (const name of projects) {
    // A zip file keeps its entries' names as plain text.
    const archive = readFileSync(join(feed, `${name}.${version}.nupkg`), 'latin1');
    assert.ok(archive.includes('README.md') && archive.includes(`/${name}.xml`), name);
  }
});

test('the tool, and a new npm project on the tarball, do the main job', async (t) => {
  await packed();
  const [tools, project] = [folder('tools'), folder('project')];
  await shell('dotnet tool install --tool-path . ViewportHub.Server --source $FEED', tools, withFeed);
  const env = { DOTNET_ROOT: await shell('dirname "$(realpath "$(command -v dotnet)")"') };

  assert.equal(await shell('./viewporthub --version', tools, env), version);
  assert.match(await shell('./viewporthub --help', tools, env), /--urls/);
  await t.test('the tool', async (t) => mainJob(t, await serve(t, '../tools/viewporthub', folder('first'), { env })));

  await t.test('the npm project', async (t) => {
    writeFileSync(
      join(project, 'main.js'),
      `import { connect } from 'viewport-hub';
      connect({ url: '${README_ADDRESS}' }).watch('wide', (matches) => window.log?.(matches));
      window.log = (matches) => console.log('wide', matches);`,
    );
    await shell('npm init -y && npm install --no-audit --no-fund $FEED/viewport-hub-*.tgz', project, withFeed);
    const bundle = await shell(`"${clone}/client-js/node_modules/.bin/esbuild" --bundle main.js`, project);
    await mainJob(t, await serve(t, '../tools/viewporthub', folder('second'), { env }), `<script>${bundle}</script>`);
  });
});

test("a new web app on the packages runs the README's program", async (t) => {
  await packed();
  const app = folder('app');
  await shell('dotnet new web --no-restore && dotnet add package ViewportHub.AspNetCore --source $FEED', app, withFeed);
  const nuspec = join(withFeed.NUGET_PACKAGES, 'viewporthub.aspnetcore', version, 'viewporthub.aspnetcore.nuspec');
  assert.ok(readFileSync(nuspec, 'utf8').includes(`id="ViewportHub.Core" version="[${version}]"`));
  writeFileSync(join(app, 'Program.cs'), examplesIn('README.md', 'csharp')[0]);

  const { url } = await serve(t, 'dotnet run --no-launch-profile --no-restore', app, {
    env: withFeed,
    readyWhen: /Application started/,
  });

  const page = await open(
    t,
    `<script src="${url}/viewport-hub.js"></script><script>viewportHub.on('columns', (count) => window.columns = count)</script>`,
  );
  await untilEqual(() => page.evaluate(() => window.columns), 3);
  await page.setViewport({ width: 500, height: 700 });
  await untilEqual(() => page.evaluate(() => window.columns), 1);
});
