import { cellOf, nearestAnswer } from './cells.js';
import { CALL_LIMIT_MS, type HubApi } from './hub-api.js';
import { pathMatcher } from './paths.js';
import type { Definition, Rule, Rules } from './rules.js';
import type { RequestSnapshot } from './types.js';

const MAX_LEARNED = 20_000;
const MAX_CALLS = 64;

interface Entry {
  rule: Rule;
  appliesTo(path: string): boolean;
  /** The answers that came with the rule, by cell. */
  sampled: Map<string, boolean>;
}

/** The hub's answers for one version of a site's boundaries: those that came with them, and those asked for since. */
export class Answers {
  readonly #api: HubApi;
  readonly #entries: Entry[];
  /** By id and cell, the oldest first. */
  readonly #learned = new Map<string, boolean>();
  /** By all that each asks for. */
  readonly #calls = new Map<string, { startedAt: number; done: Promise<void> }>();

  constructor(api: HubApi, { rules, unknown: { fontSize } }: Rules) {
    this.#api = api;
    this.#entries = rules.map((rule) => {
      const matchers = rule.boundary.paths?.map(pathMatcher);
      return {
        rule,
        appliesTo: (path) => matchers?.some((matches) => matches(path)) ?? true,
        sampled: new Map(rule.samples.map((sample) => [cellOf(rule, { ...sample, fontSize }), sample.isMet])),
      };
    });
  }

  named(ids: string[]): Definition[] {
    return this.#entries.map(({ rule }) => rule.boundary).filter(({ id }) => ids.includes(id));
  }

  /** Of a group's members the first that is met holds. Where the hub has given no answer, the nearest stands in. */
  holding(snapshot: RequestSnapshot): Definition[] {
    const taken = new Set<string>();
    return this.#lookUp(snapshot).flatMap(({ boundary, cell, sampled, isMet = nearestAnswer(cell, sampled) }) => {
      if (!isMet || (boundary.group && taken.has(boundary.group))) return [];
      if (boundary.group) taken.add(boundary.group);
      return boundary;
    });
  }

  /** Asks the hub for the answers that this snapshot lacks, if it lacks any. */
  learn(snapshot: RequestSnapshot): Promise<void> | undefined {
    if (this.#api.isAway) return;
    const missing = this.#lookUp(snapshot).filter(({ isMet }) => isMet === undefined);
    if (!missing.length) return;

    // An edge runtime may drop a call when its request ends, and that call then never settles.
    for (const [name, { startedAt }] of this.#calls)
      if (Date.now() - startedAt > CALL_LIMIT_MS) this.#calls.delete(name);
    const name = missing.map(({ key }) => key).join(' ');
    if (!this.#calls.has(name) && this.#calls.size < MAX_CALLS) {
      const done = this.#ask(snapshot, missing).finally(() => this.#calls.delete(name));
      this.#calls.set(name, { startedAt: Date.now(), done });
    }
    return this.#calls.get(name)?.done;
  }

  #lookUp(snapshot: RequestSnapshot) {
    return this.#entries
      .filter(({ appliesTo }) => appliesTo(snapshot.path))
      .map(({ rule, sampled }) => {
        const cell = cellOf(rule, snapshot);
        const key = `${rule.boundary.id} ${cell}`;
        return { boundary: rule.boundary, cell, key, sampled, isMet: sampled.get(cell) ?? this.#learned.get(key) };
      });
  }

  async #ask(
    { width, height, fontSize, media, loaded }: RequestSnapshot,
    missing: { boundary: Definition; key: string }[],
  ) {
    const body = {
      snapshot: { width, height, fontSize, media, loaded },
      boundaries: missing.map(({ boundary }) => ({ ...boundary, group: undefined, paths: undefined })),
    };
    await this.#api.call('evaluate', { method: 'POST', body: JSON.stringify(body) }, async (response) => {
      const { matches } = await response.json();
      for (const { boundary, key } of missing) this.#learned.set(key, matches[boundary.id] === true);
      for (const oldest of this.#learned.keys()) {
        if (this.#learned.size <= MAX_LEARNED) break;
        this.#learned.delete(oldest);
      }
    });
  }
}
