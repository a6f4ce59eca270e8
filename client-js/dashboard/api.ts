import type { Boundary, Filter, Session, Site } from './types.js';

/** Fired on the window when the server no longer knows the sign-in. */
export const sessionEnded = 'sessionended';

const CHANGED = 'Somebody else has changed this meanwhile. Reload, and try again.';

export type Parameters = Record<string, string | undefined>;

let antiforgery: Record<string, string> = {};
let script = '';
let shared = false;

/** Whether the dashboard was opened by a read-only link. It then has one site's reports, and no other page. */
export const isShared = (): boolean => shared;

// The secret stays in the fragment and in a header, neither of which is logged or sent as a referrer.
const linkHeader = (): Record<string, string> => {
  const secret = new URLSearchParams(location.hash.slice(1)).get('link') ?? '';
  return shared ? { 'viewporthub-link': encodeURIComponent(secret) } : {};
};

export const scriptAddress = (): URL => new URL(script, location.href);

/** Relative, so that the dashboard works under any prefix. */
export function address(path: string, parameters: Parameters = {}): string {
  const given = Object.entries(parameters).filter((entry): entry is [string, string] => !!entry[1]);
  return `${path}?${new URLSearchParams(given)}`;
}

/** A file is sent as the stylesheet that it is, anything else as JSON. A refusal is thrown with the server's reason. */
export async function send(method: string, url: string, body?: unknown, headers = {}): Promise<Response> {
  const isFile = body instanceof Blob;
  const response = await fetch(url, {
    method,
    headers: { 'content-type': isFile ? 'text/css' : 'application/json', ...antiforgery, ...linkHeader(), ...headers },
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => {
    throw new Error('The server cannot be reached.');
  });
  if (response.ok) return response;

  if (response.status === 401 && url !== 'session') dispatchEvent(new Event(sessionEnded));
  if (response.status === 412) throw new Error(CHANGED);
  const problem: { detail?: string } = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The server answered ${response.status}.`);
}

export const get = async <Result>(url: string): Promise<Result> => (await send('GET', url)).json();

export async function openSession(): Promise<Session> {
  const session = await get<Session>('session');
  shared = session.shared === true;
  antiforgery = shared ? {} : { [session.header]: session.token };
  script = session.script;
  return session;
}

/** A link's session knows only its own site. */
export const loadSites = (site: string): Promise<Site[]> => get(shared ? address('api/sites', { site }) : 'api/sites');

/** Saves a file that a plain link cannot fetch, since it needs a header. */
export async function download(url: string): Promise<void> {
  const response = await send('GET', url);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = response.headers.get('content-disposition')?.match(/filename="?([^";]+)/)?.[1] ?? '';
  link.click();
  URL.revokeObjectURL(link.href);
}

export const reportAddress = (name: string, filter: Filter, more?: Parameters): string =>
  address(`api/reports/${name}`, { ...filter, ...more });

/** Replaces a member of a list, unless somebody has changed it since the list was loaded. A list has no ETag for each. */
export async function replaceUnchanged(url: string, loaded: object, edited: object): Promise<void> {
  // A site's revision also moves with its boundaries, which this leaves alone.
  const content = (resource: object) => JSON.stringify({ ...resource, revision: undefined });
  const current = await send('GET', url);
  if (content(await current.json()) !== content(loaded)) throw new Error(CHANGED);
  await send('PUT', url, edited, { 'if-match': current.headers.get('etag') });
}

export interface BoundarySet {
  boundaries: Boundary[];
  /** Replaces the whole set, unless somebody has changed it since it was loaded. */
  replace(boundaries: Boundary[]): Promise<unknown>;
}

export async function loadBoundaries(site: string): Promise<BoundarySet> {
  const url = address('api/boundaries', { site });
  const response = await send('GET', url);
  return {
    boundaries: await response.json(),
    replace: (boundaries) => send('PUT', url, boundaries, { 'if-match': response.headers.get('etag') }),
  };
}
