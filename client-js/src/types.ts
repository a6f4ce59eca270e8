/** Pixels, or text in `px`, `em` or `rem` as a media query reads them. */
export type Length = number | string;

export type Metric =
  | 'width'
  | 'height'
  | 'scrollTop'
  | 'scrollPercent'
  | 'scrollDepth'
  | 'visible'
  | 'loaded'
  | 'orientation'
  | 'overflow'
  | 'inView'
  | 'seenFor'
  | 'idleFor';

/** A named condition on a snapshot. */
export interface Boundary {
  id: string;
  metric?: Metric;
  /** Holds at this value and above. */
  at?: Length;
  min?: Length;
  max?: Length;
  /** Which ends belong to the range. `[)` unless given. */
  inclusion?: '[)' | '[]' | '(]' | '()';
  /** The value that `visible`, `loaded` or `orientation` must have. */
  is?: boolean | DocumentReadyState | 'portrait' | 'landscape';
  /** A CSS media query, instead of a metric. */
  query?: string;
  /** For `width`, `height`, `inView` and `seenFor`: a selector, whose first match is measured, or the element itself. */
  element?: string | Element;
  group?: string;
  /** It enters at its edge, and leaves only this far past it. */
  hysteresis?: Length;
  /** Once entered, it holds until the path changes. */
  once?: boolean;
  /** The paths that it applies to; `*` stands for any text. */
  paths?: string[];
  /** Any JSON, handed back with each crossing. */
  data?: unknown;
}

export interface Size {
  width: number;
  height: number;
}

/** The state of a page at one moment. */
export interface Snapshot extends Size {
  scrollTop: number;
  /** The furthest that this page view has scrolled. */
  maxScrollTop: number;
  scrollHeight: number;
  /** How much of `scrollHeight` is in view. */
  clientHeight: number;
  visible: boolean;
  focused: boolean;
  loaded: DocumentReadyState;
  /** Milliseconds from the navigation's start until the document was interactive, and complete; 0 before. */
  domInteractive?: number;
  domComplete?: number;
  /** It has a query or a fragment only if `query` or `hash` asks for that, and is then repeated in `fullPath`. */
  path: string;
  fullPath?: string;
  /** The content may be a placeholder or the last route's, so the scroll position does not yet say what was read. */
  provisional?: boolean;
  /** There has been no input for 30 seconds. */
  idle?: boolean;
  /** The document is in a frame. */
  framed?: boolean;
  /** The browser has Global Privacy Control switched on. */
  gpc?: boolean;
  /** Counts the document's page views, from 1. */
  view: number;
  /** The browser's default font size, which is what `em` and `rem` mean in a media query. */
  fontSize: number;
  /** The media features that the hub asked for; null for one that this browser lacks. */
  media: Record<string, string | number | null>;
  /** The border box of each element that a boundary names; null where there is none. */
  elements: Record<string, Size | null>;
  /** The pixels by which the page can be moved sideways. A crossing leaves it out on a page that never could. */
  overflow?: number;
  /** A short selector of what causes the overflow; empty or left out if nothing is known to. */
  overflowElement?: string;
  /** By selector, the percentage of an element that is on screen, if a boundary asks. */
  inView?: Record<string, number>;
  /** By selector, the longest unbroken time in seconds for which `inView` was 50 or more in this page view. */
  seenFor?: Record<string, number>;
  /** Seconds since the last input or scroll, if a boundary asks. */
  idleFor?: number;
}

/** A boundary was entered (`matches`) or left. */
export interface Crossing {
  id: string;
  matches: boolean;
  /** The boundary held when it was first evaluated: nothing moved. */
  initial: boolean;
  group: string | null;
  data: unknown;
  snapshot: Snapshot;
}

/** The `detail` of the window's `cross` event. */
export interface CrossDetail extends Crossing {
  /** Who decided: the hub, or the page's own check while the hub was away or late. */
  via: 'hub' | 'page';
}

export type Status = 'connecting' | 'connected' | 'offline' | 'stopped';

export interface ConnectOptions {
  /** The hub's address, with its path prefix if it has one. The page's own origin unless given. */
  url?: string | URL;
  /** `default` unless given. */
  site?: string;
  /** A selector for the element that scrolls, where the one that is found is wrong. */
  scrollRoot?: string;
  /** The fragment's route is part of the path, as in `/#/pricing`. */
  hash?: boolean;
  /** These parameters of the query, and no others, are part of the path, as in `/?p=12`. */
  query?: string[];
  /** Calls `remember` with this at the start. */
  cookie?: boolean;
  /** A JWT from the site's back end, which says whose page this is. */
  token?: string | null | undefined;
}

export interface RegisterOptions {
  /** Fire no `cross` event on the window for this boundary. `watch` and the server's handlers still hear of it. */
  silent?: boolean;
}

export interface ViewportHub {
  /** Adds or replaces a boundary of this page's own. It cannot replace one of the site's. */
  register(boundary: Boundary, options?: RegisterOptions): void;
  unregister(id: string): void;
  matches(id: string): boolean;
  /** The id of the group's member that holds. */
  active(group: string): string | null;
  snapshot(): Snapshot;
  /** Calls `listener` now and at each change. Returns the function that unsubscribes. */
  watch(id: string, listener: (matches: boolean) => void): () => void;
  /** Hears the messages that server code sends to this page. Returns the function that unsubscribes. */
  on<Data = unknown>(name: string, listener: (data: Data) => void): () => void;
  /** Keeps the window's size in a first-party cookie, for the server's next first render; or, given false, removes that. */
  remember(consent: boolean): Promise<void>;
  /** Gives or replaces the token that says whose page this is; or, given null, ends it. */
  identify(token: string | null): void;
  /** What server code knows this page by. It is there once the page has connected, and stays over reconnects. */
  readonly id?: string | undefined;
  readonly status: Status;
  /** Resolves after the first evaluation, by the hub or, if that cannot be reached, by the page. Never rejects. */
  readonly ready: Promise<void>;
  stop(): void;
}

declare global {
  var viewportHub: ViewportHub | undefined;

  interface WindowEventMap {
    cross: CustomEvent<CrossDetail>;
    /** Fired when `viewportHub` comes into being. */
    viewporthub: CustomEvent<ViewportHub>;
  }
}
