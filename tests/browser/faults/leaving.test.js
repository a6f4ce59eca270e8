import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { suite, test } from 'node:test';
import { startProxy } from '../support/proxy.js';
import { browsers, describe, useStage } from '../support/stage.js';
import { untilEqual } from '../support/until.js';

const boundaries = [{ id: 'far', metric: 'scrollTop', at: 500 }];
const body = '<div style="height: 6000px"></div>';
const refuse = (client) => client.end('HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n');

for (const [name, launch] of Object.entries(browsers)) {
  suite(`leaving a page that is long polling, in ${name}`, () => {
    const stage = useStage({ launch });
    const heard = async (page) => (await stage.app.heard(page.site)).map(describe);

    async function open(t, site) {
      const proxy = await startProxy(t, stage.app, refuse);
      const tag = `<script src="${proxy.url}/viewport-hub.js" data-site="${site}" async></script>`;
      // The script's own listener comes later, so this is a change that only its last report can carry.
      const head = `<script>addEventListener('pagehide', () => scrollTo(0, 900), true)</script>`;
      const page = await stage.open({ site, boundaries, head, body, tag });
      assert.ok(proxy.answered.some(({ method, path }) => method === 'POST' && path.includes('id=')));
      return page;
    }

    test('its last state arrives, and the hub lets it go', async (t) => {
      const page = await open(t, 'leaves');

      await page.goto(stage.website.add('<!doctype html>Elsewhere'));

      await untilEqual(() => heard(page), ['+far']);
      await untilEqual(() => stage.app.api('GET', `/api/pages?site=${page.site}`), []);
    });

    test('it goes on reporting while the next page is slow to come', async (t) => {
      const page = await open(t, 'slow');
      const next = createServer().listen(0, '127.0.0.1');
      t.after(() => next.close());
      await once(next, 'listening');
      const asked = once(next, 'request');

      await page.evaluate((url) => {
        setTimeout(() => location.assign(url));
        addEventListener('beforeunload', () =>
          setTimeout(() => viewportHub.register({ id: 'late', metric: 'width', at: 1 }), 100),
        );
      }, `http://127.0.0.1:${next.address().port}/`);
      const [, response] = await asked;
      try {
        await untilEqual(() => heard(page), ['*late']);
      } finally {
        response.writeHead(200, { 'content-type': 'text/html', connection: 'close' }).end('Elsewhere');
      }

      await untilEqual(() => heard(page), ['*late', '+far']);
    });

    test('the last state does not wait for a report that is still on its way', async (t) => {
      const page = await open(t, 'busy');
      await page.evaluate(() => viewportHub.register({ id: 'near', metric: 'scrollTop', at: 100 }));
      stage.app.signal('SIGSTOP');
      t.after(() => stage.app.signal('SIGCONT'));
      await page.scroll(200);
      await page.expectOnPage('+near');

      await page.goto(stage.website.add('<!doctype html>Elsewhere'));
      stage.app.signal('SIGCONT');

      await untilEqual(() => heard(page), ['+near', '+far']);
    });
  });
}
