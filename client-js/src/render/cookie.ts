// Served as viewport-hub/cookie.js, and loaded by `remember`. Keeps the window's size in a cookie for the next request.
import { connection, watchConnection } from '../bindings/connection.js';
import { warn } from '../page/warn.js';
import { describeWindow } from './describe.js';

const KEEP_SECONDS = 30 * 24 * 60 * 60;
const WATCHED = ['(prefers-color-scheme: dark)', '(prefers-reduced-motion)', '(hover)', '(pointer: fine)'];

let allowed = false;

/** Text is the value of `data-cookie`, which says yes only if it is bare or `true`. */
export function remember(consent: boolean | string): void {
  allowed = /^(true)?$/i.test(`${consent}`);
  if (allowed) save();
  else write('', 0);
}

function save(): void {
  const [hub] = connection();
  // A frame's size says nothing of the next page's, and a hidden tab must not overrule the one in use.
  if (allowed && hub && hub.status !== 'stopped' && window === top && !document.hidden)
    write(describeWindow(hub), KEEP_SECONDS);
}

function write(value: string, seconds: number): void {
  const secure = location.protocol === 'https:' ? '; Secure' : '';
  try {
    // biome-ignore lint/suspicious/noDocumentCookie: cookieStore needs HTTPS, and a request may leave before it has written
    document.cookie = `viewport-hub=${value}; Path=/; Max-Age=${seconds}; SameSite=Lax${secure}`;
  } catch (error) {
    // A sandboxed document has no cookies.
    warn(error);
  }
}

watchConnection(save);
// Capturing saves the cookie before a crossing's listeners run, since they may send a request to the server.
for (const type of ['focus', 'pageshow', 'visibilitychange', 'resize', 'cross']) addEventListener(type, save, true);
for (const query of WATCHED) matchMedia(query).addEventListener('change', save);
