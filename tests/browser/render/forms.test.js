import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { startApp } from '../support/app.js';
import { launchChromium, launchFirefox } from '../support/browser.js';
import { until } from '../support/until.js';
import { development, newVisitor } from './visitor.js';

let app, chromium, firefox;

before(async () => {
  const started = [startApp('ViewportHub.ViewsApp', {}, development), launchChromium(), launchFirefox()];
  [app, chromium, firefox] = await Promise.all(started);
});
after(() => Promise.all([app.stop(), chromium.close(), firefox.close()]));

/** What the server would receive. */
const submitted = (page) =>
  page.evaluate(() =>
    [...new FormData(document.forms[0])]
      .filter(([name]) => !name.startsWith('__'))
      .map(([name, value]) => `${name}=${value.name ?? value}`)
      .join(' '),
  );

for (const [engine, browser] of Object.entries({ Chromium: () => chromium, Firefox: () => firefox })) {
  test(`a form keeps what a person did while the layout around it changes, in ${engine}`, async (t) => {
    const visitor = await newVisitor(t, browser(), { width: 1300 });
    const { page } = visitor;
    await visitor.open(`${app.url}/base/views/Form`);
    await page.evaluate(() => {
      // As a validation library, a date picker and a page's own script do.
      const [form] = document.forms;
      window.heard = [];
      form.noValidate = true;
      form.addEventListener('submit', (event) => heard.push('submit') && event.preventDefault());
      form.picked.value = 'today';
      form.querySelector('button').addEventListener('click', ({ target }) => heard.push(target.textContent));
    });
    await page.select('select', 'M');
    for (const selector of ['[value=cash]', '[name=news]', 'summary']) await page.click(selector);
    await (await page.$('[name=photo]')).uploadFile(fileURLToPath(import.meta.url));
    await page.$eval('textarea', (area) => area.setRangeText('mine', 0, 3));
    await page.type('[name=id]', 'ac');
    await page.keyboard.press('ArrowLeft');

    await visitor.resize(500);
    await visitor.reads('h1', 'narrow');
    await page.keyboard.type('b');

    const chosen = 'picked=today size=M pay=cash photo=forms.test.js note=mine';
    assert.equal(await submitted(page), `extra=new id=abc layout=section ${chosen}`);
    const rest = await page.evaluate(() => {
      const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
      all('button', (button) => button.click());
      document.forms[0].requestSubmit();
      const ids = all('main [id]', (element) => element.getAttribute('id'));
      return [all('details', ({ open }) => open), document.forms[0].noValidate, heard, ids];
    });
    assert.deepEqual(rest, [[true, false], true, ['Clear', 'submit'], ['pay', 'pay', 'news-section']]);

    await visitor.resize(1300);
    await visitor.reads('h1', 'wide');
    assert.equal(await submitted(page), `id=abc layout=div ${chosen}`);
    assert.deepEqual(visitor.problems, []);
  });
}

test('jQuery Validate goes on after a crossing, also for new fields and forms, as set up by the page', async (t) => {
  const visitor = await newVisitor(t, chromium, { width: 1300 });
  const { page } = visitor;
  await visitor.open(`${app.url}/base/views/Validated`);
  await visitor.reads('h1', 'wide');
  // The versions of the webapp template.
  for (const name of ['jquery', 'jquery-validation', 'jquery-validation-unobtrusive'])
    await page.addScriptTag({ path: fileURLToPath(import.meta.resolve(name)) });
  await until(() => page.evaluate(() => Boolean($('#both').data('validator'))));
  await page.evaluate(() => {
    window.sent = [];
    $('#both').validate().settings.submitHandler = (form) => void sent.push(form.id);
  });
  const errors = () => page.$$eval('.field-validation-error', (all) => all.map(({ textContent }) => textContent));
  const submit = (form) => page.$eval(form, (form) => form.querySelector('button').click());
  await page.type('#City', 'A');
  await submit('#both');
  assert.deepEqual(await errors(), ['Short city.']);

  await visitor.resize(500);
  await visitor.reads('h1', 'narrow');

  assert.deepEqual(await errors(), ['Short city.']);
  await submit('#both');
  await submit('#narrow');
  assert.deepEqual(await errors(), ['Short city.', 'No phone.', 'No email.']);
  await page.focus('#City');
  await page.keyboard.type('nn');
  assert.deepEqual(await errors(), ['No phone.', 'No email.']);

  await visitor.resize(1300);
  await visitor.reads('h1', 'wide');

  await submit('#both');
  assert.deepEqual([await errors(), await page.evaluate(() => sent), visitor.problems], [[], ['both'], []]);
});

test('the answer to a failed POST keeps its text and errors, also if its layout was a wrong guess', async (t) => {
  // Firefox sends no hints, so the server takes it for a wide window.
  const visitor = await newVisitor(t, firefox, { width: 600 });
  const { page } = visitor;
  await visitor.open(`${app.url}/base/views/Form`);
  await visitor.reads('h1', 'narrow');
  await page.type('[name=id]', 'ab');

  await Promise.all([page.waitForNavigation(), page.$eval('form', (form) => form.submit())]);
  await page.evaluate(() => viewportHub.ready);
  await page.evaluate(() => void dispatchEvent(new Event('focus')));

  assert.equal(await visitor.refreshes(), 0);
  assert.match(await visitor.text('form'), /too short/);
  assert.match(await submitted(page), /^id=ab /);
});

test('a region on a 404 page follows too', async (t) => {
  const visitor = await newVisitor(t, chromium, { width: 1300 });
  await visitor.open(`${app.url}/base/gone/Form`);

  await visitor.resize(500);

  await visitor.reads('h1', 'narrow');
});
