import type { Boundary, Crossing } from '../types.js';

/** A boundary as it travels: an element is named by text. */
export interface Definition extends Omit<Boundary, 'element'> {
  element?: string;
  /** For an element given by reference. JSON leaves a function out, so this stays in the page. */
  getElement?(): Element;
}

/**
 * How to find a media feature's value. A list holds the values to try, in order. Text is a query in which `#` stands
 * for a number, and which matches when the value is below that number.
 */
export type Probes = Record<string, string | (string | number)[]>;

export interface Configuration {
  boundaries: Definition[];
  /** Milliseconds between reports while the page moves; 0 for the frugal pace. */
  pace: number;
  probes: Probes;
}

export type HubCall =
  | { target: 'configure'; arguments: [Configuration] }
  | { target: 'cross'; arguments: [Crossing[]] }
  | { target: 'message'; arguments: [name: string, data: unknown] };

export type HubMethod = 'Join' | 'Resume' | 'Report' | 'Register' | 'Unregister';

/** What the script needs of a WebSocket, so that long polling can stand in for one. */
export interface Transport {
  /** Only a real WebSocket has it. */
  url?: string;
  onopen: ((event: Event) => void) | null;
  onmessage: ((event: MessageEvent<string>) => void) | null;
  onclose: ((event: CloseEvent) => void) | null;
  send(data: string): void;
  close(): void;
}

export const RECORD_SEPARATOR = '\x1e';
export const PING = '{"type":6}';
