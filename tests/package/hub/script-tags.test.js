import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderOf } from '../../browser/support/packages.js';
import { withHub } from '../support/hub.js';
import { withBrowser } from '../support/page.js';

const { open } = withBrowser();
const newSite = withHub();

const files = ['screen-size-detector.js', 'window-events.js'];
const packed = (file) =>
  readFile(join(folderOf('viewport-hub', import.meta.url), 'dist/hub/viewport-hub', file), 'utf8');

const tags = {
  'the hub': (file, { app }) => `<script src="${app.url}/viewport-hub/${file}"></script>`,
  'the tarball': async (file) => `<script>${await packed(file)}</script>`,
};

for (const [origin, tag] of Object.entries(tags)) {
  test(`the script-tag builds from ${origin} add just their two globals, and work`, async (t) => {
    const site = await newSite();
    const head = `<script>const before = Object.keys(window)</script>
      ${(await Promise.all(files.map((file) => tag(file, site)))).join('')}
      <script>
        log.push(...Object.keys(window).filter((name) => !before.includes(name)));
        new ScreenSizeDetector().setWidthCategoryCallback('mobile', 'enter', () => log.push('mobile'));
        new WindowEvents().on('resize.orientationChange', ({ orientation }) => log.push(orientation));
      </script>${site.scriptTag}`;
    const page = await open(t, '', { head });
    await site.untilHeard('+laptop');
    await page.resize(400);
    await site.untilHeard('-laptop', '+mobile');
    await page.waitForFunction(() => log.length > 3);
    assert.deepEqual(await page.takeLog(), ['ScreenSizeDetector', 'WindowEvents', 'mobile', 'portrait']);
  });
}
