import type { TokenUser } from './types.js';

const MIN_SECRET_BYTES = 32;
const MAX_SECONDS = 24 * 60 * 60;
const MAX_ATTRIBUTE_BYTES = 2048;
const MAX_TOKEN_LENGTH = 4096;

const bytesOf = (text: string) => new TextEncoder().encode(text);

const base64Url = (bytes: Uint8Array) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

/** Throws where the hub would refuse the token, since there that shows only in a visitor's console. */
export async function signToken(user: TokenUser, site: string, secret: string | undefined): Promise<string> {
  const { id, name, attributes, expiresIn = 15 * 60 } = user;
  need(
    typeof secret === 'string' && bytesOf(secret).length >= MIN_SECRET_BYTES,
    `the option tokenSecret, of at least ${MIN_SECRET_BYTES} bytes`,
  );
  need(
    (typeof id === 'string' && id.trim() !== '') || Number.isSafeInteger(id),
    'an id that is text or a whole number',
  );
  need(name == null || typeof name === 'string', 'a name that is text');
  need(
    attributes == null || (/^\{/.test(JSON.stringify(attributes)) && sizeOf(attributes) <= MAX_ATTRIBUTE_BYTES),
    `attributes that are an object of at most ${MAX_ATTRIBUTE_BYTES} bytes as JSON`,
  );
  need(
    typeof expiresIn === 'number' && expiresIn >= 1 && expiresIn <= MAX_SECONDS,
    `an expiresIn from 1 to ${MAX_SECONDS} seconds`,
  );

  const iat = Math.floor(Date.now() / 1000);
  const claims = {
    sub: `${id}`,
    name: name ?? undefined,
    attributes: attributes ?? undefined,
    aud: site,
    iat,
    exp: iat + Math.floor(expiresIn),
    jti: base64Url(crypto.getRandomValues(new Uint8Array(16))),
  };
  const signed = [{ alg: 'HS256', typ: 'JWT' }, claims]
    .map((part) => base64Url(bytesOf(JSON.stringify(part))))
    .join('.');
  const key = await crypto.subtle.importKey('raw', bytesOf(secret), { name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  const token = `${signed}.${base64Url(new Uint8Array(await crypto.subtle.sign('HMAC', key, bytesOf(signed))))}`;
  need(token.length <= MAX_TOKEN_LENGTH, `less data: the token would be over ${MAX_TOKEN_LENGTH} characters long`);
  return token;
}

const sizeOf = (value: unknown) => bytesOf(JSON.stringify(value)).length;

function need(condition: boolean, what: string): asserts condition {
  if (!condition) throw new TypeError(`viewport-hub: signToken needs ${what}.`);
}
