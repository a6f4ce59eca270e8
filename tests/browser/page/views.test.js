// Routers change the address, the content and the position in every order. What counts as read must not depend on that.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { suite, test } from 'node:test';
import { browsers, describe, useStage } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const boundaries = [25, 50, 75, 100].map((at) => ({ id: `${at}`, metric: 'scrollDepth', at, once: true }));
const helpers = `<script>
  const show = (height) => { document.querySelector('main').innerHTML = '<p style="margin: 0; height: ' + height + 'px">Text</p>' };
  const go = (path = '/next') => history.pushState(null, '', path);
  const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
</script>`;
const article = (height) => `<main><p style="margin: 0; height: ${height}px"><a href="#">Text</a></p></main>`;
const toEnd = () => scrollTo({ top: 1e6, behavior: 'instant' });

const unread = {
  'the link that had the focus goes': () => {
    document.querySelector('a').focus({ preventScroll: true });
    go();
    show(6000);
    scrollTo(0, 0);
  },
  'the scroll to the top is smooth': () => {
    go();
    show(6000);
    scrollTo({ top: 0, behavior: 'smooth' });
  },
  'a glide to the top jolts downwards as the content arrives': async () => {
    go();
    show(6000);
    for (const top of [4600, 4000, 4500, 2000, 0]) {
      scrollTo(0, top);
      viewportHub.snapshot();
    }
  },
  'the same elements get other text, at the same height': () => {
    go();
    document.querySelector('a').firstChild.data = 'Other text';
    scrollTo(0, 0);
  },
  'the content comes later than any fixed wait': async () => {
    go();
    await wait(3500);
    show(6000);
    scrollTo(0, 0);
  },
  'a shorter page pushes the position to its end, and the top comes after a transition': async () => {
    go();
    show(4000);
    await wait(800);
    scrollTo(0, 0);
  },
  'the top comes first, then a placeholder, then the content': async () => {
    go();
    scrollTo(0, 0);
    show(800);
    await wait(800);
    show(6000);
  },
};

for (const [name, launch] of Object.entries(browsers)) {
  suite(`page views in ${name}`, () => {
    const stage = useStage({ launch });
    const open = (content) => stage.open({ boundaries, head: helpers, body: article(6000), ...content });

    async function readToEnd(content) {
      const page = await open(content);
      await page.evaluate(toEnd);
      await page.expect('+25', '+50', '+75', '+100');
      return page;
    }

    /** Once the position has settled, the page and the handler have heard of these milestones in that view, and no others. */
    async function expectRead(page, fields, ids) {
      await page.onHub({ provisional: undefined, ...fields });
      const entered = (crossing) => crossing.matches && crossing.snapshot.view === fields.view;
      await untilEqual(async () => (await page.seen('crossings')).filter(entered).map(({ id }) => id), ids);
      await untilEqual(
        async () => (await stage.app.heard(page.site)).map(describe),
        (await page.seen('crossings')).map(describe),
      );
    }

    for (const [how, route] of Object.entries(unread)) {
      test(`a new route is unread when ${how}`, async () => {
        const page = await readToEnd();

        await page.evaluate(route);

        await expectRead(page, { view: 2, scrollTop: 0, maxScrollTop: 0 }, []);
        await page.scroll(1000);
        await expectRead(page, { view: 2, scrollTop: 1000 }, ['25']);
      });
    }

    test('content that is replaced before the address changes does not finish the old view', async () => {
      const page = await open();
      await page.scroll(2000);
      await page.expect('+25');

      await page.evaluate(async () => {
        show(2400);
        await wait(300);
        go();
        show(6000);
        scrollTo(0, 0);
      });

      await page.onHub({ view: 2, provisional: undefined });
      await page.expect('-25');
    });

    test('a restored position counts, on the content that it belongs to', async () => {
      const page = await open({ body: article(3500) });

      await page.evaluate(async () => {
        go();
        scrollTo(0, 2600);
        await wait(800);
        show(6000);
      });

      await expectRead(page, { view: 2, scrollTop: 2600 }, ['25', '50']);
    });

    test('a position that the router leaves alone counts', async () => {
      const page = await open();
      await page.scroll(2600);
      await page.expect('+25', '+50');

      await page.evaluate(() => {
        go();
        show(6000);
      });

      await expectRead(page, { view: 2, maxScrollTop: 2600 }, ['25', '50']);
    });

    test('a reader who goes on through the same content is believed, though never resting for long', async () => {
      const page = await open();
      await page.scroll(1000);
      await page.expect('+25');

      await page.evaluate(async () => {
        go();
        for (let step = 0; step < 8; step++) {
          await wait(600);
          scrollBy(0, 400);
        }
      });

      assert.ok(await page.evaluate(() => viewportHub.snapshot().maxScrollTop > 3000));
      await expectRead(page, { view: 2, scrollTop: 4200 }, ['25', '50', '75']);
    });

    test('an address with an anchor opens at that depth', async () => {
      const { site, url } = await stage.publish({ boundaries, body: `${article(3000)}<hr id="part">${article(3000)}` });
      const page = await stage.open();

      await page.goto(`${url}#part`);

      await expectRead(stage.watch(page, site), { view: 1 }, ['25', '50']);
    });

    test('a shell is not read while its article, an image, is on its way', async (t) => {
      const requests = [];
      const images = createServer((_, response) => requests.push(response));
      await new Promise((resolve) => images.listen(0, '127.0.0.1', resolve));
      t.after(() => images.close().closeAllConnections());
      const page = await open({
        body: '<main style="min-height: 100vh"></main><footer style="height: 99px"></footer>',
      });

      await page.$eval(
        'main',
        (main, src) => main.insertAdjacentHTML('beforeend', `<img src="${src}">`),
        `http://127.0.0.1:${images.address().port}/`,
      );
      await page.scroll(99);
      await page.onHub({ scrollTop: 99 });
      await until(() => requests.length);
      requests[0].setHeader('content-type', 'image/svg+xml');
      requests[0].end('<svg xmlns="http://www.w3.org/2000/svg" width="300" height="8000"/>');

      await until(() => page.evaluate(() => document.images[0].complete));
      await page.scroll(1500);
      await expectRead(page, { view: 1, scrollTop: 1500 }, ['25']);
    });

    test('the first screen of a short page counts once it has lasted', async () => {
      const page = await open({ body: article(1200) });

      await page.expect('*25', '*50');
    });

    test('without the Navigation API, a late route of equal height is a new view', async () => {
      const page = await open({ head: `${helpers}<script>window.navigation = undefined</script>` });

      await page.evaluate(async () => {
        await wait(200);
        go();
        show(6000);
      });

      await page.onHub({ view: 2, path: '/next' });
    });

    test('a milestone that is registered just after a scroll is judged on the new position', async () => {
      const page = await readToEnd();

      await page.evaluate(() => {
        scrollTo(0, 0);
        viewportHub.register({ id: 'own', metric: 'scrollDepth', at: 75, once: true });
        viewportHub.register({ id: 'after', metric: 'width', at: 0 });
      });

      await page.expect('*after');
      assert.equal(await page.evaluate(() => viewportHub.matches('own')), false);
    });
  });
}
