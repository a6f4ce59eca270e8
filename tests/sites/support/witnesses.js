// Those who must tell the visitor's story: the page, a subscriber, and the reports.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { HttpTransportType, HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { adminKey } from '../../browser/support/app.js';
import { until } from '../../browser/support/until.js';
import { MILESTONES } from './visitor.js';

// Runs in the page before the script.
function listen() {
  window.heard = { crossings: [], faults: [] };
  const root = document.documentElement;
  // A copy, since Firefox's driver loses a snapshot that several crossings share.
  addEventListener('cross', ({ detail }) => heard.crossings.push(structuredClone(detail)));
  addEventListener('error', ({ message }) => heard.faults.push(message));
  const checkFrame = () => root.dataset.viewport || heard.faults.push('A frame was painted without data-viewport');
  new MutationObserver(() => heard.crossings.length && requestAnimationFrame(checkFrame)).observe(root, {
    attributes: true,
  });
}

export const listener = `(${listen})()`;

/** Gives the list to which the hub's crossings are added. */
export async function subscribe(t, hub) {
  const connection = new HubConnectionBuilder()
    .withUrl(`${hub.url}/hubs/events`, {
      accessTokenFactory: () => adminKey,
      transport: HttpTransportType.WebSockets,
      skipNegotiation: true,
    })
    .configureLogging(LogLevel.None)
    .build();
  await connection.start();
  t.after(() => connection.stop());
  const crossings = [];
  await new Promise((resolve, error) => {
    const next = ({ type, crossing }) => (type === 'cross' ? crossings.push(crossing) : resolve());
    connection.stream('Subscribe', {}).subscribe({ next, error, complete() {} });
  });
  return crossings;
}

/** Waits until `read` gives `expected`, and otherwise shows the difference. */
async function untilTold(read, expected) {
  let told;
  await until(async () => {
    told = await read();
    return isDeepStrictEqual(told, expected);
  }).catch((error) => {
    assert.deepEqual(told ?? expected, expected);
    throw error;
  });
}

/** Each boundary's own history, such as `+/article -/news`. `*` is an initial enter. */
function histories(crossings) {
  const steps = {};
  for (const { id, sign, path } of crossings) steps[id] = `${steps[id] ?? ''} ${sign}${path}`.trim();
  return steps;
}

/** Whether a milestone at a restored position is initial depends on timing, so that is not compared. */
const asNoted = ({ id, matches, initial, group, snapshot }) => ({
  id,
  sign: initial && group ? '*' : matches ? '+' : '-',
  path: snapshot.path,
});

export async function expectCrossings({ hub, page, subscribed }, { views, crossings, holding }) {
  // A false milestone would come at the latest with the snapshot that is sure of its position.
  let live;
  await until(
    async () => {
      [live] = await hub.api('GET', '/api/pages');
      return live?.snapshot.path === views.at(-1).path && !live.snapshot.provisional;
    },
    () => `the hub to be sure of ${views.at(-1).path}; it has ${JSON.stringify(live?.snapshot)}`,
  );

  await untilTold(
    async () => {
      const { heard, attribute } = await page.evaluate(() => ({
        heard: window.heard,
        attribute: document.documentElement.dataset.viewport,
      }));
      return {
        page: histories(heard.crossings.map(asNoted)),
        subscriber: histories(subscribed.map(asNoted)),
        faults: heard.faults,
        attribute: attribute?.split(' ').sort(),
      };
    },
    { page: histories(crossings), subscriber: histories(crossings), faults: [], attribute: [...holding].sort() },
  );
}

export async function expectReports(hub, { views }) {
  const count = (among, id) => among.filter(({ held }) => held.has(id)).length;
  const expected = {};
  for (const { path } of views) {
    const own = views.filter((view) => view.path === path);
    const held = new Set(own.flatMap((view) => [...view.held]));
    expected[path] = {
      views: own.length,
      scrollable: own.length,
      reached: MILESTONES.map((milestone) => count(own, `scroll-${milestone}`)),
      held: Object.fromEntries([...held].map((id) => [id, count(own, id)])),
      openedAs: own.map(({ openedAs }) => openedAs).sort(),
    };
  }

  const rowsOf = async (report) => (await hub.api('GET', `/api/reports/${report}`)).rows;
  await untilTold(async () => {
    const reported = {};
    for (const row of await rowsOf('scroll?by=path')) {
      const boundaries = (await rowsOf(`boundaries?path=${encodeURIComponent(row.name)}`)).filter(({ views }) => views);
      reported[row.name] = {
        views: row.views,
        scrollable: row.scrollable,
        reached: MILESTONES.map((milestone) => row[`reached${milestone}`]),
        held: Object.fromEntries(boundaries.map(({ id, views }) => [id, views])),
        openedAs: boundaries.flatMap(({ id, group, opened }) => Array(group ? opened : 0).fill(id)).sort(),
      };
    }
    return reported;
  }, expected);
}
