import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { after, before } from 'node:test';
import { HttpTransportType, HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import WebSocket from 'ws';
import { adminKey, startServer } from '../support/app.js';
import { launchChromium, launchFirefox } from '../support/browser.js';
import { until } from '../support/until.js';
import { startWebsite } from '../support/website.js';
import { startNginx, startPostgres, startRedis } from './services.js';

export const prefix = '/viewport';

/** Gives the tests around it two nodes that start together on an empty database, behind nginx, with TLS and a prefix. */
export function useCluster(moreSettings = () => ({})) {
  const cluster = { call, api, open, subscribe, startNode };
  const cleanups = [];
  const keep = (part, end = 'stop') => cleanups.unshift(() => part[end]()) && part;

  before(async () => {
    cluster.postgres = keep(await startPostgres());
    cluster.redis = keep(await startRedis());
    await cluster.postgres.client('createdb', 'viewporthub');
    const starts = [startNode(), startNode()];
    await Promise.allSettled(starts);
    cluster.nodes = await Promise.all(starts);
    cluster.nginx = keep(await startNginx(cluster.nodes, prefix));
    cluster.url = `https://127.0.0.1:${cluster.nginx.port}${prefix}`;
    cluster.website = keep(await startWebsite());
  });
  after(async () => {
    for (const cleanup of cleanups) await cleanup();
  });

  async function startNode(settings) {
    const node = await startServer({
      Postgres: cluster.postgres.connectionString('viewporthub'),
      Redis: cluster.redis.connectionString,
      PathBase: prefix,
      TrustedProxies: '127.0.0.1',
      ...moreSettings(),
      ...settings,
    });
    const ask = async (path) => fetch(node.url + path, { headers: { authorization: `Bearer ${adminKey}` } });
    node.readiness = () => ask('/readyz').then(async (response) => `${response.status} ${await response.text()}`);
    node.connections = async () =>
      Number((await (await ask('/metrics')).text()).match(/^viewporthub_connections\S* (\d+)/m)[1]);
    return keep(node);
  }

  /** Calls through nginx, and trusts only its certificate. */
  async function call(method, path, body) {
    const headers = { authorization: `Bearer ${adminKey}`, 'content-type': 'application/json' };
    const sent = request(cluster.url + path, { method, headers, ca: cluster.nginx.certificate, agent: false });
    const [response] = await once(sent.end(body && JSON.stringify(body)), 'response');
    return { status: response.statusCode, headers: response.headers, text: await text(response) };
  }

  async function api(method, path, body) {
    const answer = await call(method, path, body);
    assert.ok(answer.status < 300, `${method} ${path} gave ${answer.status}: ${answer.text}`);
    return answer.text ? JSON.parse(answer.text) : undefined;
  }

  const browsers = new Map();

  /** Opens an address in a window of its own, since a tab in the background is not told of a resize. */
  async function open(url, { width = 1000, firefox = false } = {}) {
    const launch = firefox ? launchFirefox : launchChromium;
    if (!browsers.has(launch)) browsers.set(launch, keep(await launch({ acceptInsecureCerts: true }), 'close'));
    const browser = browsers.get(launch);
    const page = await (firefox ? browser : await browser.createBrowserContext()).newPage();
    await page.setViewport({ width, height: 700 });
    await page.goto(url);
    return page;
  }

  /** Listens through nginx, comes back whenever it is cut off, and sends each crossing back to its page as `echo`. */
  async function subscribe(filter) {
    const connection = new HubConnectionBuilder()
      .withUrl(`${cluster.url}/hubs/events`, {
        accessTokenFactory: () => adminKey,
        skipNegotiation: true,
        transport: HttpTransportType.WebSockets,
        WebSocket: class extends WebSocket {
          constructor(url, protocols, options) {
            super(url, protocols, { ...options, ca: cluster.nginx.certificate });
          }
        },
      })
      .withAutomaticReconnect({ nextRetryDelayInMilliseconds: () => 200 })
      .configureLogging(LogLevel.None)
      .build();
    let isListening = false;
    const next = ({ type, page, crossing }) => {
      isListening ||= type === 'subscribed';
      if (crossing) connection.invoke('Send', page, 'echo', crossing.snapshot.width).catch(() => {});
    };
    const listen = () => connection.stream('Subscribe', filter).subscribe({ next, error: () => (isListening = false) });
    connection.onreconnected(listen);
    await keep(connection).start();
    listen();
    return { listening: () => until(() => isListening) };
  }

  return cluster;
}
