import { Answers } from './answers.js';
import { CALL_LIMIT_MS, type HubApi } from './hub-api.js';
import { defaultRules, type Rules, type Settings } from './rules.js';
import { waitAtMost } from './wait.js';

const CHECK_EVERY_MS = 2000;
/** The hub locks out an address that sends many wrong keys, and all of a host's processes share one. */
const CHECK_WHEN_REFUSED_MS = 15_000;
/** A render waits for the check of rules that are older than this. */
const FRESH_MS = 5000;
/** An older failure says nothing of the hub's state now. */
const FAILURE_COUNTS_MS = 30_000;
/** The checks end this long after the last render, which lets an unused instance be collected. */
const IDLE_MS = 10 * 60_000;

/** The last rules that the hub gave. In Node a timer keeps them fresh; elsewhere the renders do. */
export class LiveRules {
  current: { settings: Settings; answers: Answers };

  readonly #api: HubApi;
  #etag: string | null = null;
  #confirmedAt = Number.NEGATIVE_INFINITY;
  #usedAt = 0;
  #check?: { startedAt: number; done: Promise<void>; isWorthWaiting: boolean; isSettled?: boolean };
  #timer?: ReturnType<typeof setTimeout>;

  constructor(api: HubApi) {
    this.#api = api;
    this.current = this.#compile(defaultRules());
  }

  /** Readies `current` for a render. The renders that wait for one check share one timeout. */
  async use(timeout: number): Promise<void> {
    this.#usedAt = Date.now();
    const { done, startedAt, isWorthWaiting, isSettled } = this.#checkIfDue();
    if (isWorthWaiting && !isSettled && since(this.#confirmedAt) > FRESH_MS)
      await waitAtMost(done, timeout - since(startedAt));
  }

  #checkIfDue() {
    const last = this.#check;
    // An edge runtime may drop a call when its request ends, and that call then never settles.
    if (last && since(last.startedAt) < (last.isSettled ? this.#pause : CALL_LIMIT_MS)) return last;

    // Renders do not wait to see the hub fail again.
    const hasJustFailed = this.#api.isAway && last?.isSettled && since(last.startedAt) < FAILURE_COUNTS_MS;
    const check = {
      startedAt: Date.now(),
      isWorthWaiting: !hasJustFailed,
      isSettled: false,
      done: this.#fetch().then(() => {
        check.isSettled = true;
        this.#checkLater();
      }),
    };
    this.#check = check;
    return check;
  }

  get #pause(): number {
    return this.#api.isRefused ? CHECK_WHEN_REFUSED_MS : CHECK_EVERY_MS;
  }

  #checkLater(): void {
    clearTimeout(this.#timer);
    if (since(this.#usedAt) > IDLE_MS) return;
    // A timer may fire a millisecond early.
    const timer = setTimeout(() => this.#checkIfDue(), this.#pause + 10);
    const { unref } = timer as { unref?: () => void };
    if (!unref) return void clearTimeout(timer);
    unref.call(timer);
    this.#timer = timer;
  }

  #fetch(): Promise<void> {
    const headers: Record<string, string> = this.#etag ? { 'if-none-match': this.#etag } : {};
    return this.#api.call('first-render/rules', { headers }, async (response) => {
      if (response.status !== 304) {
        this.current = this.#compile(await response.json());
        this.#etag = response.headers.get('etag');
      }
      this.#confirmedAt = Date.now();
    });
  }

  #compile(rules: Rules) {
    const { phone, desktop, unknown, responseHeaders } = rules;
    if (!phone || !desktop || !unknown) throw new Error("Its answer is not a hub's.");
    return { settings: { phone, desktop, unknown, responseHeaders }, answers: new Answers(this.#api, rules) };
  }
}

/** A clock that is set back must not stop the checks. */
const since = (time: number) => Math.abs(Date.now() - time);
