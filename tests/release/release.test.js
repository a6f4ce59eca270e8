// The product as somebody else gets it, used by the manual's own commands and examples.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { newVisitor } from '../browser/render/visitor.js';
import { repository } from '../browser/support/app.js';
import { launchChromium } from '../browser/support/browser.js';
import { programOf } from '../browser/support/packages.js';
import { until, untilEqual } from '../browser/support/until.js';
import { startWebsite } from '../browser/support/website.js';
import { publishShop, testShop } from './blazor-template.js';
import { examplesIn, serve, shell } from './outside.js';
import { append, edit, furnish, hearsColumns, installCommands, newProject, program } from './stock.js';
import { testUiLibraries } from './ui-libraries.js';

const README_ADDRESS = 'http://localhost:5080';
const { version } = JSON.parse(readFileSync(join(repository, 'client-js/package.json')));
const home = mkdtempSync(join(tmpdir(), 'viewport-hub-release-'));
const [clone, feed] = [join(home, 'clone'), join(home, 'clone/feed')];
// The cache starts empty, as a new user's does.
const withFeed = { FEED: feed, NUGET_PACKAGES: join(home, 'nuget') };
const toolEnvironment = { DOTNET_ROOT: await shell('dirname "$(realpath "$(command -v dotnet)")"') };
let browser;
let website;
let packing;
let installingTool;

const packed = () => (packing ??= shell(examplesIn('docs/reference/packages.md', 'sh')[0], clone));
const folder = (name) => mkdirSync(join(home, name), { recursive: true });
const toolInstalled = () =>
  (installingTool ??= packed().then(() =>
    shell('dotnet tool install --tool-path . ViewportHub.Server --source $FEED', folder('tools'), withFeed),
  ));
const run = (t, app, env = {}, readyWhen = /Application started/) =>
  serve(t, 'dotnet run --no-launch-profile --no-restore', app, { env: { ...withFeed, ...env }, readyWhen });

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
  await toolInstalled();
  const [tools, project, env] = [join(home, 'tools'), folder('project'), toolEnvironment];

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
    const esbuild = programOf('esbuild', join(clone, 'client-js/package.json'));
    const bundle = await shell(`"${esbuild}" --bundle main.js`, project);
    await mainJob(t, await serve(t, '../tools/viewporthub', folder('second'), { env }), `<script>${bundle}</script>`);
  });
});

test("a new web app on the packages runs the README's program", async (t) => {
  await packed();
  const app = folder('app');
  await newProject('web', app);
  await shell(installCommands(), app, withFeed);
  const nuspec = join(withFeed.NUGET_PACKAGES, 'viewporthub.aspnetcore', version, 'viewporthub.aspnetcore.nuspec');
  assert.ok(readFileSync(nuspec, 'utf8').includes(`id="ViewportHub.Core" version="[${version}]"`));
  writeFileSync(join(app, 'Program.cs'), program);

  const { url } = await run(t, app);

  await hearsColumns(await open(t, `<script src="${url}/viewport-hub.js"></script>`));
});

test('the webapp template does the main job, and keeps a live region right', async (t) => {
  await packed();
  const app = folder('Site');
  await newProject('webapp', app);
  await shell(installCommands(), app, withFeed);
  furnish('webapp', app, app, program.match(/builder\.Services.*?;/s)[0]);
  append(join(app, 'Pages/_ViewImports.cshtml'), examplesIn('docs/guides/razor.md', 'cshtml')[1]);
  edit(join(app, 'Pages/Shared/_Layout.cshtml'), (stock) => stock.replace('</head>', '<viewport-script />$&'));
  const { url } = await run(t, app, { ASPNETCORE_ENVIRONMENT: 'Development' });

  const visitor = await newVisitor(t, browser);
  await visitor.open(url);
  await hearsColumns(visitor.page);

  await visitor.sees('table', 'cards');
  assert.deepEqual([visitor.loads(), visitor.problems], [1, []]);
});

test("the worker template answers the tool's pages", async (t) => {
  await toolInstalled();
  const app = folder('Jobs');
  const sample = (name) => readFileSync(join(repository, 'samples/Worker', name), 'utf8');
  await newProject('worker', app);
  await shell(installCommands('ViewportHub.Client'), app, withFeed);
  for (const name of ['Program.cs', 'Columns.cs']) writeFileSync(join(app, name), sample(name));

  const { url, key } = await serve(t, '../tools/viewporthub', folder('third'), { env: toolEnvironment });
  await run(t, app, { ViewportHubClient__Url: url, ViewportHubClient__Key: key }, /Listening to/);
  const page = await open(t, sample('index.html').replace(README_ADDRESS, url));
  const says = (text) => untilEqual(() => page.$eval('output', ({ value }) => value), text);

  await says('The worker says: 3.');
  await page.setViewport({ width: 400, height: 700 });
  await says('The worker says: 1.');
});

test('the blazor template, in Auto and beside MudBlazor', async (t) => {
  await packed();

  await testShop(t, await publishShop(folder('Shop'), withFeed), browser);
});

test("components that import another library's Orientation compile, and the others keep ViewportHub's", async () => {
  await packed();

  await testUiLibraries(folder('Widgets'), withFeed);
});

test('packed as another version, all libraries install beside the oldest dependencies that the manual names', async () => {
  await packed();
  const env = { ...withFeed, FEED: join(home, 'nightly') };
  await shell('dotnet pack ViewportHub.sln --no-build -p:PackageVersion=99.0.0 --output $FEED', clone, {
    FEED: env.FEED,
  });
  const manual = readFileSync(join(repository, 'docs/reference/packages.md'), 'utf8');
  const oldest = [...manual.matchAll(/`([\w.]+)` (\d+\.\d+\.\d+)/g)].map(([, name, number]) => [name, number]);
  const ours = readdirSync(join(clone, 'src')).filter((name) => /^ViewportHub\.(?!Server)/.test(name));
  const references = [...oldest, ...ours.map((name) => [name, '99.0.0'])]
    .map(([name, number]) => `<PackageReference Include="${name}" Version="${number}" />`)
    .join('');
  const app = folder('Oldest');
  await newProject('classlib', app);
  edit(join(app, 'Oldest.csproj'), (stock) => stock.replace('</Project>', `<ItemGroup>${references}</ItemGroup>$&`));

  const output = await shell(installCommands().replace(/dotnet add package.*/, 'dotnet restore'), app, env);

  assert.notEqual(oldest.length, 0);
  assert.doesNotMatch(output, /NU1[16]\d\d/);
});
