import { test } from 'node:test';
import { repository, startApp } from '../../browser/support/app.js';
import { launchChromium } from '../../browser/support/browser.js';
import { freePort } from '../../browser/support/free-port.js';
import { until } from '../../browser/support/until.js';
import { examplesIn, serve, shell } from '../../release/outside.js';

const example = (language) => examplesIn('docs/guides/read-to-the-end.md', language)[0];

test("the guide's webhook answers a page that is read to the end", async (t) => {
  const port = await freePort();
  const exports = example('sh')
    .replace('5085', port)
    .replace(/^dotnet run.*/m, 'env | grep ^ViewportHub__');
  const variables = (await shell(exports, repository)).split('\n');
  const env = Object.fromEntries(variables.map((line) => line.match(/(.*?)=(.*)/).slice(1)));
  const hub = await startApp('ViewportHub.Server', { AdminKey: null }, { env });
  t.after(() => hub.stop());
  const SITE = example('js')
    .replace('http://localhost:5080', hub.url)
    .replace('5085', `${port}, '127.0.0.1', () => console.log('Ready')`);
  await serve(t, 'node --input-type=module -e "$SITE"', `${repository}/samples/Express`, {
    env: { ...env, SITE },
    readyWhen: /Ready/,
  });
  const browser = await launchChromium();
  t.after(() => browser.close());

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${port}`);
  await page.evaluate(() => viewportHub.ready.then(() => scrollTo(0, document.body.scrollHeight)));

  await until(() => page.evaluate(() => document.body.textContent.includes('Thank you for reading.')));
});
