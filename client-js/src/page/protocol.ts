import type { Boundary, Crossing, Snapshot } from '../types.js';

/** A boundary as it travels: an element is named by text. */
export interface Definition extends Omit<Boundary, 'element'> {
  element?: string;
  /** For an element given by reference. JSON leaves a function out, so this stays in the page. */
  node?(): Element;
  isSilent?(): boolean | undefined;
}

/**
 * How to find the media features. Each entry has names, separated by spaces, and after each `|` a value to try. In
 * place of the values, one query may follow that matches when the value is below its `#`; or nothing, for a length.
 */
export type Probes = string[];

export interface Configuration {
  boundaries: Definition[];
  /** Milliseconds between reports while the page moves; 0 for the frugal pace. */
  pace: number;
  media: Probes;
  /** Names these boundaries, on this connection. */
  revision?: number;
}

/** After an edit, boundaries that stay are given by their place in the last list. */
export type Run = [start: number, end: number];

/** `like` is the index of another entry of the same message, which has the fields that this one leaves out. */
export type Entry = Definition & { like?: number };

type Edit = Partial<Omit<Configuration, 'boundaries'>> & { boundaries: (Entry | Run)[] };

/** What the page's own check made of a report that crosses something. The lists hold ids. */
export interface Step {
  sequence: number;
  revision?: number | undefined;
  /** What held at the step before. */
  told: string[];
  holds: string[];
  /** What has started afresh since the step before. */
  initial: string[];
}

export type Report = Partial<Snapshot> & { step?: Step };

/** A crossing as the page's own check finds it. A silent one fires no event on the window. */
export type Found = Crossing & { silent?: boolean | undefined };

/** A crossing, with the number of its step. */
export type Numbered = Crossing & { sequence: number };

/** All that the hub says of a step's crossings: the page has the rest from its own check. */
export type Confirmed = [sequence: number, ...ids: string[]];

export type HubCall =
  | { target: 'configure'; arguments: [Edit, pageId?: string] }
  | { target: 'warn'; arguments: [text: string] }
  | { target: 'cross'; arguments: [Confirmed] }
  | { target: 'message'; arguments: [name: string, data: unknown] };

export type HubMethod = 'Identify' | 'Join' | 'Report' | 'Register' | 'Unregister';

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

/**
 * Whether a metric or a field is `inView`, `seenFor` or `idleFor`. A module measures these, so they are unknown at
 * first. They change all the time, so they travel only with steps.
 */
export const isAttention = (name: string | undefined): boolean => /inView|For/.test(name as string);

export const RECORD_SEPARATOR = '\x1e';
/** The `type` of SignalR's keep-alive message. */
export const PING = 6;
