// Loaded from the hub when no WebSocket has ever opened, to find out why and to do without one if need be.
import { HttpConnection } from '@microsoft/signalr/dist/esm/HttpConnection.js';
import { LogLevel } from '@microsoft/signalr/dist/esm/ILogger.js';
import { HttpTransportType, TransferFormat } from '@microsoft/signalr/dist/esm/ITransport.js';
import { PING, RECORD_SEPARATOR, type Transport } from './page/protocol.js';
import { warn } from './page/warn.js';

const WEB_SOCKET_TRIAL_MS = 3000;
const HEARTBEAT_MS = 15_000;

export async function open(address: string): Promise<Transport> {
  await demandAdmission(address);
  const webSocketAddress = address.replace('http', 'ws');
  return (await opens(webSocketAddress)) ? new WebSocket(webSocketAddress) : longPolling(address);
}

/** A browser hides why a WebSocket was refused, but shows the answer to a plain request. */
async function demandAdmission(address: string): Promise<void> {
  const response = await fetch(address.replace('?', '/negotiate?'), { method: 'POST', credentials: 'include' });
  if (response.ok) return;
  const { detail } = await response.json();
  warn(detail);
  throw new Error(detail);
}

/** The hub may simply have been down at the last attempt. */
function opens(address: string): Promise<boolean> {
  const socket = new WebSocket(address);
  return new Promise<boolean>((resolve) => {
    socket.onopen = () => resolve(true);
    socket.onclose = () => resolve(false);
    setTimeout(resolve, WEB_SOCKET_TRIAL_MS, false);
  }).finally(() => socket.close());
}

function longPolling(address: string): Transport {
  const connection = new HttpConnection(address, { transport: HttpTransportType.LongPolling, logger: LogLevel.None });
  const deliver = (data: string) => transport.onmessage?.(new MessageEvent('message', { data }));
  // The hub sends no pings over long polling, and needs none: a poll that fails ends the connection.
  const heartbeat = setInterval(deliver, HEARTBEAT_MS, '');
  const closed = () => {
    clearInterval(heartbeat);
    transport.onclose?.(new CloseEvent('close'));
  };

  const transport: Transport = {
    onopen: null,
    onmessage: null,
    onclose: null,
    send(data) {
      const withoutPing = data.replace(PING + RECORD_SEPARATOR, '');
      if (withoutPing) connection.send(withoutPing).catch(closed);
    },
    close() {
      clearInterval(heartbeat);
      transport.onopen = transport.onmessage = null;
      connection.stop().catch(closed);
    },
  };

  connection.onreceive = (data) => deliver(data as string);
  connection.onclose = closed;
  connection.start(TransferFormat.Text).then(() => transport.onopen?.(new Event('open')), closed);
  return transport;
}
