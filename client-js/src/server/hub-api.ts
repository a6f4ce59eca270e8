/** A call outlives the render that waited for it, but not this. */
export const CALL_LIMIT_MS = 5000;

interface Call {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
}

/** Calls one site's REST API, and knows how the last call went. */
export class HubApi {
  /** The last call failed. */
  isAway = false;
  /** The last call failed because of its key. */
  isRefused = false;

  #lastRefusal = 0;
  readonly #base: string;
  readonly #site: string;
  readonly #headers: Record<string, string> = { 'content-type': 'application/json' };
  readonly #onError: (error: Error) => void;

  constructor(url: string | URL, site: string, key: string | undefined, onError: (error: Error) => void) {
    if (!/^https?:\/\/[^\s/?#@]+(\/[^\s?#]*)?$/i.test(`${url}`))
      throw new TypeError("viewport-hub: url must be the hub's whole address, such as https://hub.example.com.");
    // The error of `fetch` would quote the key.
    if (key && /[^ -~]/.test(key.trim())) throw new TypeError('viewport-hub: key must be one line of ASCII.');
    if (key) this.#headers.authorization = `Bearer ${key.trim()}`;
    this.#base = `${url}`.replace(/\/+$/, '');
    this.#site = site;
    this.#onError = onError;
  }

  /** Never rejects. `read` gets only a success or a 304, and the call has failed if it throws. */
  async call(route: string, call: Call, read: (response: Response) => Promise<void>): Promise<void> {
    let status = 0;
    try {
      const response = await fetch(`${this.#base}/api/${route}?site=${encodeURIComponent(this.#site)}`, {
        ...call,
        headers: { ...this.#headers, ...call.headers },
        // Next.js would otherwise keep the answer in a cache of its own.
        cache: 'no-store',
        signal: AbortSignal.timeout(CALL_LIMIT_MS),
      });
      status = response.status;
      if (!response.ok && status !== 304) throw new Error(`It answered ${status}. ${await detailOf(response)}`);
      await read(response);
      this.isAway = this.isRefused = false;
    } catch (cause) {
      // A hub that comes back and then refuses the key is a new fault.
      const isNews = !this.isAway || (status >= 400 && status < 500 && status !== this.#lastRefusal);
      if (isNews) this.#lastRefusal = status;
      this.isAway = true;
      this.isRefused = [401, 403, 429].includes(status);
      if (isNews) this.#report(cause as Error);
    }
  }

  #report(cause: Error): void {
    const reason = (cause?.cause as Error | undefined)?.message || cause?.message;
    const message = `viewport-hub: cannot use the hub at ${this.#base}, so renders go on with what is known. ${reason}`;
    try {
      this.#onError(new Error(message.trim(), { cause }));
    } catch (error) {
      console.error(error);
    }
  }
}

const detailOf = (response: Response): Promise<string> =>
  response.json().then(
    (problem) => problem?.detail ?? '',
    () => '',
  );
