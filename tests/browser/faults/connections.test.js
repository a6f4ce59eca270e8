import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import { startRecordingApp } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { startProxy } from '../support/proxy.js';
import { connectRaw } from '../support/raw-page.js';
import { untilViaHub, useStage, width } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const boundaries = [width('wide', { at: 768 })];

// Drivers switch the throttling of hidden tabs off, and Chromium starts it only after minutes.
const launch = () =>
  launchChromium({
    ignoreDefaultArgs: [
      '--hide-scrollbars',
      '--disable-background-timer-throttling',
      '--disable-backgrounding-occluded-windows',
      '--disable-renderer-backgrounding',
    ],
    args: ['--enable-features=IntensiveWakeUpThrottling:grace_period_seconds/1'],
  });

// These wait for the real timeouts of both ends, so they wait together, each in a window of its own.
suite('connections', { concurrency: true, timeout: 300_000 }, () => {
  const stage = useStage({ launch });
  const pagesOf = (site) => stage.app.api('GET', `/api/pages?site=${site}`);
  const sockets = (page) => page.evaluate(() => seen.sockets.length);

  async function open(t, site, hub = stage.app) {
    const tag = `<script src="${hub.url}/viewport-hub.js" data-site="${site}" async></script>`;
    const { url } = await stage.publish({ site, boundaries, tag });
    const context = await stage.browser.createBrowserContext();
    t.after(() => context.close());
    const page = await context.newPage();
    await page.goto(url);
    return stage.watch(page, site);
  }

  test('a hidden tab whose timers run once a minute keeps its connection', async (t) => {
    const page = await open(t, 'hidden');
    await page.expect('*wide');
    await page.evaluate(() => {
      window.ticks = [];
      setInterval(() => ticks.push(performance.now()), 100);
    });
    await (await page.browserContext().newPage()).bringToFront();
    await page.onHub({ visible: false });

    const pings = async () => (await page.seen('sent')).filter(({ type }) => type === 6).length;
    for (let count = 2; count <= 5; count++) await until(async () => (await pings()) >= count);

    const ticks = await page.evaluate(() => [...ticks, performance.now()]);
    const longestGap = Math.max(...ticks.slice(1).map((tick, index) => tick - ticks[index]));
    assert.ok(longestGap > 15_000, `The timers were not throttled: the longest gap was ${longestGap} ms.`);
    assert.equal(await sockets(page), 1);
    await page.onHub({ visible: false });
  });

  test('a frozen tab is let go, and its first attempt after the thaw brings it back', async (t) => {
    const page = await open(t, 'frozen');
    await page.expect('*wide');
    const devtools = await page.createCDPSession();

    await devtools.send('Page.setWebLifecycleState', { state: 'frozen' });
    await untilEqual(() => pagesOf('frozen'), []);
    await devtools.send('Page.setWebLifecycleState', { state: 'active' });

    await page.connected();
    await page.evaluate((boundary) => viewportHub.register(boundary), width('after', { at: 1 }));
    await page.expect('*after');
    assert.equal(await sockets(page), 2);
  });

  test('a page replaces a connection that a proxy dropped silently, and the late end of that does no harm', async (t) => {
    const proxy = await startProxy(t, stage.app, (_, pass) => {
      const isFirst = proxy.upstreams.length === 0;
      pass((data) => isFirst && data.includes('"cross"'));
    });
    const page = await open(t, 'dropped', proxy);
    await page.expect('*wide');

    await page.resize(500);
    await page.expect('-wide');
    await until(() => proxy.upstreams[0].closed);

    await page.resize(900);
    await page.expect('+wide');
    assert.equal((await pagesOf('dropped')).length, 1);
    assert.equal(new Set((await stage.app.heard('dropped')).map((heard) => heard.page)).size, 1);
  });

  test('a client that falls silent expires, even one that never pinged', async () => {
    await stage.publish({ site: 'silent' });
    const [mute, reporter] = [await connectRaw(stage.app, 'silent'), await connectRaw(stage.app, 'silent')];
    await reporter.invoke('Report', { width: 1, height: 1 });
    assert.equal((await pagesOf('silent')).length, 1);

    await Promise.all([mute.closed, reporter.closed]);

    await untilEqual(() => pagesOf('silent'), []);
  });

  for (const [verb, onUpgrade] of Object.entries({
    refuses: (client) => client.end('HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n'),
    swallows: () => {},
  })) {
    test(`behind a proxy that ${verb} WebSockets, a page goes on by long polling`, async (t) => {
      const proxy = await startProxy(t, stage.app, onUpgrade);
      const page = await open(t, verb, proxy);
      const polls = () => proxy.answered.filter(({ method, path }) => method === 'GET' && path.includes('id='));
      await page.expect('*wide');
      await page.evaluate((boundary) => viewportHub.register(boundary), width('own', { at: 1 }));
      await page.expect('*own');

      // Two idle polls outlast the silence after which either end gives up on a WebSocket.
      const { path } = polls().at(-1);
      const id = new URL(path, proxy.url).searchParams.get('id');
      const empty = () => polls().filter((poll) => poll.path.includes(id) && poll.length === '0').length;
      const before = empty();
      for (const count of [1, 2]) await until(() => empty() >= before + count);

      await page.resize(500);
      await page.expect('-wide');
      await untilViaHub(page, [900, 500]);
      assert.ok(polls().at(-1).path.includes(id));
      await page.goto('about:blank');
      await untilEqual(() => pagesOf(verb), []);
    });
  }

  test('a page that finds the hub full says why, answers by itself, and gets in when there is room', async (t) => {
    const app = await startRecordingApp({ 'Limits:MaxConnections': 1 });
    t.after(() => app.stop());
    await app.api('PUT', '/api/boundaries?site=full', boundaries);
    const occupant = await connectRaw(app);
    await occupant.invoke('Report', { width: 1, height: 1 });
    const page = await open(t, 'full', app);

    await until(async () => (await page.seen('warnings'))?.some((text) => text.includes('The hub is full')));
    await page.evaluate((boundary) => viewportHub.register(boundary), width('own', { at: 1 }));
    await page.expectOnPage('*own');
    occupant.socket.close();

    await page.expectOnPage('*wide');
  });
});
