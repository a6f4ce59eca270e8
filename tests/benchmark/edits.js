// How long an edit on one node of a cluster takes to reach a page on another.

import { startPostgres } from '../browser/cluster/services.js';
import { startApp } from '../browser/support/app.js';
import { connect, signalR, wholeSnapshot } from './clients.js';
import { percentile, printTarget } from './report.js';

const EDITS = 100;

export async function edits() {
  const started = [await startPostgres()];
  const startNode = async () => {
    const settings = { Postgres: started[0].connectionString('postgres') };
    return started[started.push(await startApp('ViewportHub.Server', settings, { configuration: 'release' })) - 1];
  };

  try {
    const [editor, holder] = [await startNode(), await startNode()];
    let onCross;
    const page = await connect({ url: holder.url, protocol: signalR }, () => onCross());
    page.call('Report', wholeSnapshot());

    const delays = [];
    for (let edit = 0; edit < EDITS; edit++) {
      const start = performance.now();
      const crossed = new Promise((resolve) => (onCross = resolve)).then(() => delays.push(performance.now() - start));
      await Promise.all([
        editor.api('PUT', '/api/boundaries/edge', { metric: 'width', at: edit % 2 ? 900 : 500 }),
        crossed,
      ]);
    }
    page.close();

    const [median, worst] = [percentile(delays, 0.5), percentile(delays, 1)];
    console.log(
      `From the PUT to the page's crossing, ${EDITS} times: median ${median.toFixed(0)} ms, worst ${worst.toFixed(0)} ms`,
    );
    printTarget('The worst in seconds', worst / 1000, 1);
  } finally {
    for (const part of started.reverse()) await part.stop();
  }
}
