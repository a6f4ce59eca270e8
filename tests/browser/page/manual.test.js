// The manual's examples for a page, against a hub as it is when new.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { HubConnectionBuilder } from '@microsoft/signalr';
import { examplesIn, shell } from '../../release/outside.js';
import { adminKey, repository, startServer } from '../support/app.js';
import { launchChromium, visitorAgent } from '../support/browser.js';
import { untilEqual } from '../support/until.js';
import { startWebsite } from '../support/website.js';

let server, website, browser;

before(async () => {
  [server, website, browser] = await Promise.all([startServer(), startWebsite(), launchChromium()]);
});
after(() => Promise.all([server?.stop(), website?.stop(), browser?.close()]));

const examples = (page, language) =>
  examplesIn(`docs/${page}.md`, language).map((code) =>
    code.replace(/http:\/\/localhost:5080|https:\/\/hub\.example\.com/, server.url),
  );

async function open(t, html, width) {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.setUserAgent(visitorAgent);
  await page.setViewport({ width, height: 700 });
  await page.goto(website.add(html));
  await untilEqual(() => page.evaluate(() => window.viewportHub?.status), 'connected');
  return page;
}

test("the script's example follows a boundary of the page's own", async (t) => {
  const page = await open(t, examples('reference/script', 'html')[0], 900);
  await untilEqual(() => page.title(), 'table');
  await page.setViewport({ width: 899, height: 700 });
  await untilEqual(() => page.title(), 'cards');
});

test("the protocol's example plays a phone", async (t) => {
  const logged = [];
  const code = `return (async () => { ${examples('reference/protocol', 'js')[0]} return connection; })()`;
  const log = (id) => void logged.push(id);
  const connection = await new Function('HubConnectionBuilder', 'console', code)(HubConnectionBuilder, { log });
  t.after(() => connection.stop());

  assert.deepEqual(logged, ['mobile']);
});

test('the guide tells the page that its button was seen, and the report counts it', async (t) => {
  const [addBoundary, getReport] = examples('guides/seen', 'sh');
  const run = (command) => shell(command, repository, { KEY: adminKey });
  const counts = async () =>
    JSON.parse(await run(getReport)).rows.map(({ member, seen, views }) => `${member} ${seen}/${views}`);
  await run(addBoundary);
  const page = await open(t, examples('guides/seen', 'html')[0], 400);
  await untilEqual(counts, ['null 0/1', 'mobile 0/1']);
  assert.equal(await page.title(), '');

  await page.$eval('#signup', (button) => button.scrollIntoView());

  await untilEqual(() => page.title(), 'Seen');
  await untilEqual(counts, ['null 1/1', 'mobile 1/1']);
});
