import { emit } from '../../primitives/emit.js';
import { listen, type Stop, stopAll } from '../../primitives/observe.js';
import { linkPooled } from '../../primitives/pool.js';
import { type Aliases, aliases2mq, json2mq, type Query } from './queries.js';

export type MatchingAliases = Record<string, boolean>;

export type Handler = (match: { matches: boolean; mediaQuery: string; alias: string }) => void;

export interface FineMediaQueries {
  mq: { aliases: Record<string, string>; matchingAliases: MatchingAliases };
  /** Calls `handler` now and at each change. Returns the function that unsubscribes. */
  on(aliasOrQuery: Query, handler: Handler): () => void;
  /** Removes one handler of a query, all of a query's, or all. */
  off(aliasOrQuery?: Query, handler?: Handler): void;
  addAlias(alias: string, query: Query): void;
  addAlias(aliases: Aliases): void;
  /** Also removes the alias's modifiers. */
  removeAlias(alias: string): void;
  setMatchingAliases(matchingAliases?: MatchingAliases): void;
}

/** Follows one query: for a handler or, without one, for `matchingAliases`. */
interface Watcher {
  alias: string;
  mediaQuery: string;
  matches: boolean;
  handler?: Handler;
  stop: Stop;
}

/** `onChange` runs after each change of `matchingAliases`, and before any handler. */
export function createInstance(aliases: Aliases, defaults: MatchingAliases, onChange?: () => void): FineMediaQueries {
  const inBrowser = typeof matchMedia !== 'undefined';
  const mq: FineMediaQueries['mq'] = { aliases: {}, matchingAliases: {} };
  const watchers = new Set<Watcher>();

  const notify = ({ handler, matches, mediaQuery, alias }: Watcher) => handler?.({ matches, mediaQuery, alias });

  // The first change event of a frame settles every query, so that no handler sees half of a change.
  const refresh = () => {
    const changed = [...watchers].filter(({ matches, mediaQuery }) => matches !== matchMedia(mediaQuery).matches);
    for (const watcher of changed) {
      watcher.matches = !watcher.matches;
      if (!watcher.handler) mq.matchingAliases[watcher.alias] = watcher.matches;
    }
    if (changed.some((watcher) => !watcher.handler)) onChange?.();
    const leavesFirst = changed.sort((a, b) => +a.matches - +b.matches);
    emit(watchers, leavesFirst, notify);
  };

  const watch = (alias: string, mediaQuery: string, handler?: Handler): Watcher => {
    const list = inBrowser ? matchMedia(mediaQuery) : undefined;
    const stops = [listen(list, 'change', refresh)];
    if (list && !handler) stops.push(linkPooled([{ id: alias, query: mediaQuery }]));
    const matches = list ? list.matches : !!(mq.matchingAliases[alias] ?? defaults[alias]);
    const watcher = { alias, mediaQuery, matches, handler, stop: stopAll(...stops) };
    watchers.add(watcher);
    return watcher;
  };

  const unwatch = (meant: (watcher: Watcher) => unknown) => {
    for (const watcher of [...watchers].filter(meant)) {
      watcher.stop();
      watchers.delete(watcher);
    }
  };

  const forget = (alias: string) => {
    const names = [alias, `${alias}+`, `${alias}!`];
    unwatch((watcher) => !watcher.handler && names.includes(watcher.alias));
    for (const name of names) {
      delete mq.aliases[name];
      delete mq.matchingAliases[name];
    }
  };

  const add = (added: Aliases) => {
    const queries = Object.entries(aliases2mq(added));
    for (const [alias] of queries) forget(alias);
    for (const [alias, query] of queries) {
      mq.aliases[alias] = query;
      mq.matchingAliases[alias] = watch(alias, query).matches;
    }
  };

  const resolve = (aliasOrQuery: Query): [alias: string, query: string] => {
    const text = typeof aliasOrQuery === 'string' && mq.aliases[aliasOrQuery] ? aliasOrQuery : json2mq(aliasOrQuery);
    return [text, mq.aliases[text] ?? text];
  };

  add(aliases);

  return {
    mq,
    on(aliasOrQuery, handler) {
      if (typeof handler !== 'function') throw new TypeError('fine-mq: the callback must be a function.');
      const watcher = watch(...resolve(aliasOrQuery), handler);
      notify(watcher);
      return () => unwatch((other) => other === watcher);
    },
    off(aliasOrQuery, handler) {
      const [alias, query] = resolve(aliasOrQuery ?? '');
      unwatch(
        (watcher) =>
          watcher.handler &&
          (!alias || watcher.alias === alias || watcher.mediaQuery === query) &&
          (!handler || watcher.handler === handler),
      );
    },
    addAlias(alias: string | Aliases, query?: Query) {
      add(typeof alias === 'string' ? { [alias]: query as Query } : alias);
      onChange?.();
    },
    removeAlias(alias) {
      forget(alias);
      onChange?.();
    },
    setMatchingAliases(matchingAliases) {
      mq.matchingAliases = { ...matchingAliases };
      onChange?.();
    },
  };
}
