// Follows docs/tutorial.md by the page's own text. Only the ports, the key and the folders are the test's.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { repository } from '../browser/support/app.js';
import { launchChromium } from '../browser/support/browser.js';
import { freePort } from '../browser/support/free-port.js';
import { until } from '../browser/support/until.js';
import { examplesIn, serve, shell } from './outside.js';

const TUTORIAL = 'docs/tutorial.md';
const text = readFileSync(join(repository, TUTORIAL), 'utf8');
const home = mkdtempSync(join(tmpdir(), 'viewport-hub-tutorial-'));
after(() => rmSync(home, { recursive: true, force: true }));

/** A phrase that the tutorial has in backticks, in bold or as a link. */
function quoted(phrase) {
  const forms = [`\`${phrase}\``, `**${phrase}**`, `<${phrase}>`];
  assert.ok(
    forms.some((form) => text.includes(form)),
    `The tutorial no longer has ${phrase}`,
  );
  return phrase;
}

async function shows(page, phrase, ending = '') {
  const expected = quoted(phrase) + ending;
  // biome-ignore lint/performance/useDomNodeTextContent: it is what a user sees, without the page's script.
  const read = () => page.evaluate(() => document.body.innerText.replace(/\s+/g, ' '));
  await until(
    async () => (await read()).includes(expected),
    () => expected,
  );
}

test('the tutorial leads to a crossing, a handler and the dashboard', async (t) => {
  const [startHub, addBoundary, makeSite, startSite, addHandler, ...unused] = examplesIn(TUTORIAL, 'sh');
  const [plainProgram, programWithHandler, ...unusedPrograms] = examplesIn(TUTORIAL, 'csharp');
  assert.deepEqual([...unused, ...unusedPrograms], []);

  const hub = await serve(t, startHub, repository, { env: { ViewportHub__DataDirectory: join(home, 'data') } });
  const site = `http://127.0.0.1:${await freePort()}`;
  const own = (code) =>
    code
      .replaceAll('http://localhost:5080', hub.url)
      .replaceAll('http://localhost:5090', site)
      .replaceAll('../tutorial', join(home, 'tutorial'))
      .replaceAll('vh_…', hub.key);
  const save = (path, code) => writeFileSync(own(quoted(path)), own(code));
  // The second terminal keeps what the reader has exported in it.
  const inTerminal = (lines) => own(`${addBoundary.split('\n')[0]}\n${lines}`);

  assert.equal(JSON.parse(await shell(own(addBoundary), repository)).id, 'wide');

  await shell(own(makeSite), repository);
  save('../tutorial/Program.cs', plainProgram);
  save('../tutorial/wwwroot/index.html', examplesIn(TUTORIAL, 'html')[0]);
  const browser = await launchChromium();
  t.after(() => browser.close());
  const page = await browser.newPage();
  const resize = (width) => page.setViewport({ width, height: 700 });

  await t.test('the page crosses', async (t) => {
    await serve(t, inTerminal(startSite), repository, { readyWhen: /Application started/ });
    await page.goto(own(quoted('http://localhost:5090')));
    await shows(page, 'wide: true');
    await resize(700);
    await shows(page, 'wide: false');
    await shows(page, 'tablet: true');
  });

  await t.test('the handler answers', async (t) => {
    save('../tutorial/Program.cs', programWithHandler);
    await serve(t, inTerminal(addHandler), repository, { readyWhen: new RegExp(quoted('Listening to')) });
    await resize(1000);
    await shows(page, 'C# says: table');
    await resize(700);
    await shows(page, 'C# says: cards');
  });

  await t.test('the dashboard has the visit', async () => {
    const dashboard = await (await browser.createBrowserContext()).newPage();
    await dashboard.goto(own(quoted('http://localhost:5080/dashboard')));
    await dashboard.locator('input[type=password]').setTimeout(60_000).fill(hub.key);
    await dashboard.keyboard.press('Enter');
    await shows(dashboard, 'Page views', ' 1 ');
    await dashboard.locator(`::-p-aria([name="${quoted('Live')}"][role="link"])`).click();
    await dashboard.waitForSelector('::-p-text(1 open page)');
    await resize(1000);
    await shows(dashboard, 'enters wide');
  });
});
