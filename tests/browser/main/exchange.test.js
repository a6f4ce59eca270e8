import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useStage, width } from '../support/stage.js';
import { until } from '../support/until.js';

const stage = useStage();
const wide = width('wide', { at: 768 });

test('an edit of a large site reaches a page at about its own size', async () => {
  const boundaries = Array.from({ length: 200 }, (_, n) => width(`step-${n}`, { at: 2000 + n }));
  const page = await stage.open({ boundaries });
  await page.evaluate(() => {
    window.edits = [];
    seen.sockets[0].addEventListener('message', ({ data }) => data.includes('configure') && edits.push(data.length));
  });

  await stage.app.api('POST', `/api/boundaries?site=${page.site}`, wide);
  await page.expect('*wide');
  await stage.app.api('PUT', `/api/boundaries/step-100?site=${page.site}`, width('step-100', { at: 900 }));
  await page.expect('+step-100');
  await page.resize(2001);

  await page.expect('+step-0', '+step-1');
  const sizes = await page.evaluate(() => edits);
  assert.ok(sizes.length === 2 && sizes.every((size) => size < 400), `${sizes}`);
});

test("the first release's script, which browsers have cached, crosses, follows an edit and comes back", async () => {
  const far = { id: 'far', metric: 'scrollTop', at: 500, once: true };
  const page = await stage.openWithReleasedScript({
    boundaries: [wide, far],
    body: '<div style="height: 5000px"></div>',
  });
  const { site } = page;
  await page.expect('*wide');

  await page.scroll(600);
  await page.expect('+far');
  await stage.app.api('POST', `/api/boundaries?site=${site}`, width('narrow', { max: 600 }));
  await page.evaluate(() => seen.sockets[0].close());
  await until(() => page.evaluate(() => seen.sockets.length > 1 && viewportHub.status === 'connected'));
  await page.resize(500);

  await page.expect('-wide', '+narrow');
  assert.ok((await page.seen('sent')).some(({ target }) => target === 'Resume'));
  assert.equal(new Set((await stage.app.heard(site)).map(({ eventId }) => eventId)).size, 4);
});
