import { after, before } from 'node:test';
import { startRecordingApp } from '../../browser/support/app.js';
import { untilEqual } from '../../browser/support/until.js';

/** Gives a test file one hub with a C# handler. `newSite` keeps each test's crossings apart. */
export function withHub() {
  let app;
  let sites = 0;
  before(async () => {
    app = await startRecordingApp();
  });
  after(() => app?.stop());

  return async function newSite(boundaries = []) {
    const site = `site-${++sites}`;
    await app.api('PUT', `/api/sites/${site}`, {});
    await app.api('PUT', `/api/boundaries?site=${site}`, boundaries);
    let seen = 0;
    return {
      app,
      options: { url: app.url, site },
      scriptTag: `<script src="${app.url}/viewport-hub.js" data-site="${site}"></script>`,
      heard: () => app.heard(site),
      /** Waits until the handler has heard just these since the last call, in any order: `+id` enters, `-id` leaves. */
      async untilHeard(...expected) {
        const news = async () =>
          (await app.heard(site)).slice(seen).map(({ id, matches }) => (matches ? '+' : '-') + id);
        await untilEqual(async () => (await news()).sort(), expected.sort());
        seen += expected.length;
      },
    };
  };
}

/** For a page that has `connect` among its globals. */
export const connectPage = (page, { options }) => page.evaluate((options) => connect(options).ready, options);
