// Loaded from the hub when no WebSocket has ever opened, to find out why and to do without one if need be.
import { HttpClient, type HttpRequest, HttpResponse } from '@microsoft/signalr/dist/esm/HttpClient.js';
import { HttpConnection } from '@microsoft/signalr/dist/esm/HttpConnection.js';
import { LogLevel } from '@microsoft/signalr/dist/esm/ILogger.js';
import { HttpTransportType, TransferFormat } from '@microsoft/signalr/dist/esm/ITransport.js';
import { PING, RECORD_SEPARATOR, type Transport } from './page/protocol.js';
import { warn } from './page/warn.js';

const WEB_SOCKET_TRIAL_MS = 3000;
const HEARTBEAT_MS = 15_000;
const REQUEST_TIMEOUT_MS = 100_000;
/** Browsers allow 64 KB in all for requests that outlive their page, and a character can take three bytes. */
const MAX_KEEPALIVE_LENGTH = 20_000;
const CLOSE = '{"type":7}';

export async function open(address: string): Promise<Transport> {
  await demandAdmission(address);
  const webSocketAddress = address.replace('http', 'ws');
  return (await opens(webSocketAddress)) ? new WebSocket(webSocketAddress) : longPolling(address);
}

/** A browser hides why a WebSocket was refused, but shows the answer to a plain request. */
async function demandAdmission(address: string): Promise<void> {
  const response = await fetch(address.replace('?', '/negotiate?'), { method: 'POST', credentials: 'include' });
  if (response.ok && !isPage(response)) return;
  const { detail = explain(response) } = await response.json().catch(() => ({}));
  warn(detail);
  throw new Error(detail);
}

const isPage = (response: Response) => response.headers.get('content-type')?.startsWith('text/html');

/**
 * Explains a response that has no reason from the hub, and so came from the app or a proxy. HTML is most likely a
 * sign-in page.
 */
const explain = ({ status, ok }: Response) =>
  ok || status === 401 || status === 403
    ? `The app answered ${ok ? 'with a page' : status} in place of the hub. ` +
      'Sign in, or have it admit every page by MapViewportHub().AllowAnonymous().'
    : `The hub's address answered ${status}.`;

/** Tries a WebSocket once more, since the hub may simply have been down at the last attempt. */
function opens(address: string): Promise<boolean> {
  const socket = new WebSocket(address);
  return new Promise<boolean>((resolve) => {
    socket.onopen = () => resolve(true);
    socket.onclose = () => resolve(false);
    setTimeout(resolve, WEB_SOCKET_TRIAL_MS, false);
  }).finally(() => socket.close());
}

/**
 * Makes SignalR's requests so that they survive a navigation. Firefox and WebKit cancel ordinary ones as soon as a link
 * is followed, which would end the connection before the page has its last state.
 */
class KeepAliveClient extends HttpClient {
  /** It has the connection's address and token. */
  lastPoll: HttpRequest | undefined;

  async send(request: HttpRequest): Promise<HttpResponse> {
    const { method, url, content, headers, abortSignal, timeout = REQUEST_TIMEOUT_MS } = request;
    if (method === 'GET') this.lastPoll = request;
    const controller = new AbortController();
    const abort = () => controller.abort();
    const timer = setTimeout(abort, timeout);
    if (abortSignal) abortSignal.onabort = abort;
    try {
      const response = await fetch(`${url}`, {
        method,
        body: content,
        // SignalR's other headers would each time cost a preflight.
        headers: headers?.Authorization ? { Authorization: headers.Authorization } : {},
        credentials: 'include',
        cache: 'no-store',
        keepalive: `${content}`.length < MAX_KEEPALIVE_LENGTH,
        signal: controller.signal,
      });
      if (!response.ok) throw new Error(`The hub answered ${response.status}.`);
      return new HttpResponse(response.status, response.statusText, await response.text());
    } finally {
      clearTimeout(timer);
    }
  }
}

function longPolling(address: string): Transport {
  const httpClient = new KeepAliveClient();
  const connection = new HttpConnection(address, {
    transport: HttpTransportType.LongPolling,
    httpClient,
    logger: LogLevel.None,
  });
  /** What the hub may not have yet, and how much of that is on its way. */
  let unconfirmed = '';
  let underWay = 0;
  const deliver = (data: string) => transport.onmessage?.(new MessageEvent('message', { data }));
  // The hub sends no pings over long polling, and needs none: a poll that fails ends the connection.
  const heartbeat = setInterval(deliver, HEARTBEAT_MS, '');
  const closed = () => {
    clearInterval(heartbeat);
    transport.onclose?.(new CloseEvent('close'));
  };

  const sendNext = () => {
    if (underWay || !unconfirmed) return;
    underWay = unconfirmed.length;
    connection.send(unconfirmed).then(() => {
      unconfirmed = unconfirmed.slice(underWay);
      underWay = 0;
      sendNext();
    }, closed);
  };

  const transport: Transport = {
    onopen: null,
    onmessage: null,
    onclose: null,
    send(data) {
      unconfirmed += data.replace(`{"type":${PING}}${RECORD_SEPARATOR}`, '');
      // Not at once: `close` may follow, and then sends this itself.
      queueMicrotask(sendNext);
    },
    close() {
      clearInterval(heartbeat);
      transport.onopen = transport.onmessage = null;
      // A page that is unloading cannot wait for the request in flight, so its content is sent again. If the first copy
      // arrives later, the connection is closed by then and the hub ignores it.
      const content = unconfirmed + CLOSE + RECORD_SEPARATOR;
      const { url, headers } = httpClient.lastPoll ?? {};
      const last = url && httpClient.post(url, { content, headers });
      unconfirmed = '';
      Promise.allSettled([last])
        .then(() => connection.stop())
        .catch(closed);
    },
  };

  connection.onreceive = (data) => deliver(data as string);
  connection.onclose = closed;
  connection.start(TransferFormat.Text).then(() => transport.onopen?.(new Event('open')), closed);
  return transport;
}
