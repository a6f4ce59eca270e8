import { createInstance, type FineMediaQueries, type MatchingAliases } from './instance.js';
import type { Aliases } from './queries.js';

export type { FineMediaQueries, Handler, MatchingAliases } from './instance.js';
export { type FineMqOptions, FineMqPlugin } from './plugin.js';
export { type Aliases, aliases2mq, json2mq, type Query, type QueryObject } from './queries.js';

/** `defaults` says which aliases match on a server. */
export const createFineMediaQueries = (aliases: Aliases = {}, defaults: MatchingAliases = {}): FineMediaQueries =>
  createInstance(aliases, defaults);
