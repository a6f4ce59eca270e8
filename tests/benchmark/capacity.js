// Memory as pages come, up to 15,000, and after they have left.
import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { untilEqual } from '../browser/support/until.js';
import { connectMany, wholeSnapshot } from './clients.js';
import { printTable } from './report.js';
import { withServer } from './servers.js';

const STEPS = [1500, 5000, 10_000, 15_000];
const SECONDS_AFTER_LEAVING = 60;

export function capacity() {
  return withServer('ViewportHub', { metric: 'width', at: 768 }, async (server) => {
    const megabytes = () => `${(server.residentKilobytes() / 1024).toFixed(0)} MB`;
    const rows = [['0', megabytes(), '']];
    const pages = [];
    let crossings = 0;

    for (const count of STEPS) {
      const [memoryBefore, added] = [server.residentKilobytes(), count - pages.length];
      for (const page of await connectMany(added, server, () => crossings++)) {
        page.call('Join', randomUUID());
        page.call('Report', wholeSnapshot({ width: 800 }));
        pages.push(page);
      }
      await untilEqual(() => crossings, count);
      await pause(5000);
      rows.push([count, megabytes(), `${((server.residentKilobytes() - memoryBefore) / added).toFixed(0)} KB`]);
    }

    // That each of them answers shows that all were held at once.
    for (const page of pages) page.call('Report', { width: 700 });
    await untilEqual(() => crossings, 2 * pages.length);

    for (const page of pages) page.close();
    await pause(SECONDS_AFTER_LEAVING * 1000);
    rows.push([`0, ${SECONDS_AFTER_LEAVING} s after they left`, megabytes(), '']);
    printTable(['Pages', 'Resident memory', 'For each page added'], rows);
  });
}
