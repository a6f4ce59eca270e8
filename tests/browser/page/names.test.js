// What a page is called.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useStage, width } from '../support/stage.js';

const stage = useStage();

async function expectPaths(page, steps) {
  for (const [address, path, view] of steps) {
    await page.evaluate((address) => history.pushState(null, '', address), address);
    assert.equal(await page.evaluate(() => viewportHub.snapshot().view), view, address);
    await page.onHub({ path, view });
  }
}

test("with data-hash the fragment's route is part of the path, but not its query, its anchor or a token", async () => {
  const boundaries = [width('pricing', { at: 0, paths: ['/#/pricing'] })];
  const page = await stage.open({ path: '/', attributes: 'data-hash', boundaries });

  await expectPaths(page, [
    ['/#/', '/', 1],
    ['/#/pricing', '/#/pricing', 2],
    ['/#/pricing?mail=secret#plans', '/#/pricing', 2],
    ['/#!/contact', '/#!/contact', 3],
    ['/#access_token=secret', '/', 4],
  ]);

  await page.expect('*pricing', '-pricing');
  assert.doesNotMatch(JSON.stringify(await page.seen('sent')), /secret/);
});

test('with data-query the named parameters are part of the path, in the order named, and no others', async () => {
  const page = await stage.open({ path: '/', attributes: 'data-query="p, lang"' });

  await expectPaths(page, [
    ['/?p=1', '/?p=1', 2],
    ['/?p=2&utm_source=secret#part', '/?p=2', 3],
    ['/?lang=fr&p=a+b', '/?p=a%20b&lang=fr', 4],
    ['/?p=a%20b&lang=%66r', '/?p=a%20b&lang=fr', 4],
  ]);

  assert.doesNotMatch(JSON.stringify(await page.seen('sent')), /secret|utm/);
});

test('another spelling of the address is the same page view', async () => {
  const page = await stage.open();

  await expectPaths(page, [
    ['/caf%c3%a9/%7Eme', '/caf%C3%A9/~me', 2],
    ['/café/~me', '/caf%C3%A9/~me', 2],
  ]);
});
