import { HttpTransportType, HubConnectionBuilder, LogLevel } from '@microsoft/signalr';

export interface LivePage {
  id: string;
  path: string;
  width: number;
  height: number;
  visible: boolean;
  scrollDepth: number;
  matching: string[];
}

export interface LiveCrossing {
  timestamp: string;
  path: string;
  width: number;
  id: string;
  matches: boolean;
  initial: boolean;
}

export interface Frame {
  total: number;
  pages: LivePage[];
  /** Since the frame before, oldest first. */
  crossings: LiveCrossing[];
  missed: number;
}

const RETRY_MS = 2000;

/** Follows a site over any number of connections, until the function that it returns is called. */
export function watch(site: string, onFrame: (frame: Frame) => void, onLost: () => void): () => void {
  const connection = new HubConnectionBuilder()
    .withUrl(new URL('live', location.href).href, { transport: HttpTransportType.WebSockets, skipNegotiation: true })
    .configureLogging(LogLevel.None)
    .build();
  let isStopped = false;
  let timer: number | undefined;

  const retry = () => {
    if (isStopped) return;
    onLost();
    timer = setTimeout(connect, RETRY_MS);
  };
  const end = () => void connection.stop();
  const subscribe = () =>
    connection.stream<Frame>('Watch', site).subscribe({ next: onFrame, error: end, complete: end });
  const connect = () => connection.start().then(subscribe, retry);

  connection.onclose(retry);
  connect();
  return () => {
    isStopped = true;
    clearTimeout(timer);
    end();
  };
}
