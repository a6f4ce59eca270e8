import type { RequestHeaders } from './types.js';

/** Gives a header by its name in lower case; or '' if there is none. */
export type HeaderReader = (name: string) => string;

export function headerReader(headers: RequestHeaders): HeaderReader {
  if (typeof headers !== 'object' || !headers || typeof (headers as { then?: unknown }).then === 'function')
    throw new TypeError("viewport-hub: getViewport takes the request's headers. If they are a promise, await it.");

  const { get } = headers;
  if (typeof get === 'function') return (name) => join(name, get.call(headers, name));

  // Given the request itself, it would find no header, and every visitor would get the default layout.
  if (typeof (headers as { headers?: unknown }).headers === 'object')
    throw new TypeError('viewport-hub: getViewport takes request.headers, not the request.');
  const byName = new Map(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
  return (name) => join(name, byName.get(name));
}

const join = (name: string, values: unknown) =>
  [values ?? []]
    .flat()
    .map((value) => `${value}`.trim())
    .join(name === 'cookie' ? '; ' : ', ');
