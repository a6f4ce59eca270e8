import type { KnownSnapshot } from '../bindings/first-render.js';

export interface ViewportServerOptions {
  /** The hub's address, with its path prefix if it has one. */
  url: string | URL;
  /** `default` unless given. */
  site?: string;
  /** A key of the hub. The read-only one is enough. */
  key?: string;
  /** The hub's `TokenSecret`, for `signToken`. */
  tokenSecret?: string;
  /** The longest that a render waits for the hub, in milliseconds. 500 unless given. */
  timeout?: number;
  /** Hears once of each time that the hub stops answering, or refuses. `console.warn` unless given. */
  onError?: (error: Error) => void;
}

/** Node's object of headers, or anything with the `get` of a Fetch `Headers`. */
export type RequestHeaders =
  { get(name: string): string | null | undefined } | Readonly<Record<string, string | readonly string[] | undefined>>;

/** Where a viewport's width came from. */
export type ViewportSource = 'default' | 'guess' | 'hint' | 'cookie' | 'page';

export type RequestSnapshot = KnownSnapshot & Required<Pick<KnownSnapshot, 'fontSize' | 'media' | 'path'>>;

/** The viewport as far as a request tells it. It is plain data, which `ViewportProvider` and `ViewportPlugin` take. */
export interface RequestViewport {
  /** The ids of the boundaries that hold. */
  matches: string[];
  /** The active member of each group that has one. */
  active: Record<string, string>;
  snapshot: RequestSnapshot;
  source: ViewportSource;
  /** For the page's response: they ask the browser for hints, and tell caches what the page depends on. */
  responseHeaders: Record<string, string>;
}

export interface TokenUser {
  id: string | number;
  name?: string | null;
  /** A JSON object of at most 2,048 bytes. The page can read it. */
  attributes?: Readonly<Record<string, unknown>> | null;
  /** Seconds, at most 86,400. 900 unless given. */
  expiresIn?: number;
}

export interface ViewportServer {
  /**
   * What holds for a request. No state of the hub makes it reject. The visitor chooses all that goes into it, so never
   * let it decide who may see something. `path` is the request's path or address, for boundaries that have `paths`.
   */
  getViewport(headers: RequestHeaders, options?: { path?: string }): Promise<RequestViewport>;
  /** A token that tells the hub whose page it is. It makes no call. */
  signToken(user: TokenUser): Promise<string>;
}
