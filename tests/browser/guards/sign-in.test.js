import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startApp } from '../support/app.js';
import { useStage } from '../support/stage.js';
import { until, untilEqual } from '../support/until.js';

const stage = useStage({ start: () => startApp('ViewportHub.GuardedApp', { AllowedOrigins: '*' }) });
const usersOn = ({ site }) => stage.app.api('GET', `/users?site=${site}`);

async function inAnotherTab(path) {
  const tab = await stage.browser.newPage();
  await tab.goto(stage.app.url + path);
  await tab.close();
}

// Runs in the page. The hub has no such route.
function blockSockets() {
  window.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url.replace('/hubs/', '/blocked/'));
    }
  };
}

const transports = { WebSockets: '', 'long polling': `<script>(${blockSockets})()</script>` };

for (const [transport, head] of Object.entries(transports)) {
  test(`a page of another origin is a user's only while they are signed in, over ${transport}`, async () => {
    await inAnotherTab('/sign-in/ann');
    const page = await stage.open({ head });
    assert.deepEqual(await usersOn(page), ['ann']);

    await inAnotherTab('/sign-out');

    await untilEqual(() => usersOn(page), []);
    const signedOut = await stage.open({ head, connects: false });
    await until(async () => /answered 401.*AllowAnonymous/.test(await signedOut.seen('warnings')));
    assert.equal(stage.app.output.match(/AllowAnonymous/g).length, 1);

    await inAnotherTab('/sign-in/bob');
    await untilEqual(() => usersOn(page), ['bob']);
  });
}
