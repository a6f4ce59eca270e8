// SignalR's JSON protocol, spoken directly: the official client is four times the size of this whole script.
import type { ConnectOptions } from '../types.js';
import { later, now, toJson } from './host.js';
import { load } from './modules.js';
import { type HubCall, type HubMethod, PING, RECORD_SEPARATOR, type Transport } from './protocol.js';
import { warn } from './warn.js';

const OPEN_TIMEOUT_MS = 10_000;
/** The hub sends something at least every 15 seconds. */
const SILENCE_TIMEOUT_MS = 40_000;
const PING_AFTER_MS = 10_000;
const MAX_BACKOFF_SECONDS = 16;
/** Over the hub's limit for a token, so that it says why it refuses; and under its limit for a message. */
const MAX_TOKEN_LENGTH = 5000;

type Message = Partial<HubCall> & { invocationId?: string; error?: string; result?: string };
type Token = ConnectOptions['token'];
type OnDone = (error?: string) => void;

/** `onDone` runs when the hub has dealt with the call, and so after everything that the call made it send. */
type Invoke = (method: HubMethod, argument: unknown, onDone?: OnDone) => void;

/** After `open` it goes on trying for ever, until `close`. */
type Socket = [open: () => void, close: () => void, invoke: Invoke, identify: (token: Token) => void];

export function createSocket(
  hub: string,
  { site, token }: ConnectOptions,
  onCall: (call: HubCall) => void,
  onClose: () => void,
): Socket {
  const address = `${hub}hubs/viewport?v=2&site=${site ?? ''}`;
  const key = `${window.crypto.getRandomValues(new Uint32Array(4))}`;
  let transport: Transport | undefined;
  /** The hub deals with calls one by one, so they complete in order. */
  let completions: OnDone[] = [];
  let attempts = 0;
  let epoch = 0;
  let webSocketWorks: unknown;
  /** 0 while no connection is open. */
  let sentAt = 0;
  let unsent = '';
  let timer: number | undefined;

  const after = (milliseconds: number, action: () => void) => {
    clearTimeout(timer);
    timer = later(action, milliseconds);
  };

  const flush = () => {
    if (unsent) transport?.send(unsent);
    unsent = '';
  };

  // Messages sent in the same tick share one frame, since a frame costs the hub more than a message.
  const send = (message: object) => {
    sentAt = now();
    unsent += toJson(message) + RECORD_SEPARATOR;
    queueMicrotask(flush);
  };

  const invoke: Invoke = (target, argument, onDone) => {
    if (onDone) completions.push(onDone);
    send({ type: 1, target, arguments: [argument], invocationId: onDone && '1' });
  };

  const identify = (next: Token) => {
    token = next;
    if (sentAt) invoke('Identify', `${token ?? ''}`.slice(0, MAX_TOKEN_LENGTH));
  };

  const close = () => {
    epoch++;
    clearTimeout(timer);
    flush();
    if (transport) {
      transport.onclose = null;
      transport.close();
    }
    transport = undefined;
    completions = [];
    sentAt = 0;
    onClose();
  };

  const retry = () => {
    close();
    after(Math.min(2 ** attempts++, MAX_BACKOFF_SECONDS) * (250 + 750 * Math.random()), open);
  };

  const receive = ({ data }: MessageEvent<string>) => {
    after(SILENCE_TIMEOUT_MS, retry);
    // Pings answer the hub's messages, since a hidden tab's timers run too rarely to keep a connection open.
    if (now() - sentAt > PING_AFTER_MS) send({ type: PING });
    for (const text of data.split(RECORD_SEPARATOR)) {
      const message: Message = JSON.parse(text || '{}');
      const remark = message.error ?? message.result;
      if (remark) warn(remark);
      if (message.target) onCall(message as HubCall);
      if (message.invocationId) {
        attempts = 0;
        completions.shift()?.(message.error);
      }
    }
  };

  const open = async () => {
    if (transport) return;
    const started = ++epoch;
    after(OPEN_TIMEOUT_MS, retry);
    try {
      // If no WebSocket has ever opened, every second attempt uses the fallback, which finds out why. The query makes
      // each address new, since browsers cache a failed import.
      const opening: Transport =
        !webSocketWorks && attempts % 2
          ? await load(hub, `fallback.js?${attempts}`).then((module) => module.open(address))
          : new WebSocket(address.replace('http', 'ws'));
      if (started !== epoch) return opening.close();
      transport = opening;
      transport.onclose = retry;
      transport.onmessage = receive;
      transport.onopen = () => {
        webSocketWorks = opening.url;
        send({ protocol: 'json', version: 1 });
        // SignalR times a client out only once that client has pinged.
        send({ type: PING });
        if (token) identify(token);
        invoke('Join', key);
      };
    } catch {
      if (started === epoch) retry();
    }
  };

  return [open, close, invoke, identify];
}
