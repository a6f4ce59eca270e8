// Whether two periods differ by more than chance. docs/reference/reports.md states each test, and test/chance.test.js simulates them.

export type Verdict = 'higher' | 'lower' | 'within-chance' | 'too-few-views' | 'unfinished';

/** So many views out of so many. */
export type Part = readonly [part: number, total: number];

export interface Mean {
  mean: number;
  deviation: number;
  views: number;
}

/** Two-sided at 99%, with the variance tripled: so it is where visitors make two views on average, and theirs are alike. */
const Z = 2.576 * Math.sqrt(3);

/** Fewer can all be one or two visitors'. */
const MIN_VIEWS = 100;

const verdictOf = (isBeyondChance: boolean, difference: number): Verdict =>
  isBeyondChance ? (difference > 0 ? 'higher' : 'lower') : 'within-chance';

const divergence = (seen: number, expected: number) => (seen ? seen * Math.log(seen / expected) : 0);

/** The G statistic of a count against the share that was expected. */
const surprise = ([part, total]: Part, share: number) =>
  2 * (divergence(part, total * share) + divergence(total - part, total * (1 - share)));

/** A G-test. */
export function compareShares(now: Part, before: Part): Verdict {
  if (Math.min(now[1], before[1]) < MIN_VIEWS) return 'too-few-views';
  const pooled = (now[0] + before[0]) / (now[1] + before[1]);
  return verdictOf(surprise(now, pooled) + surprise(before, pooled) > Z ** 2, now[0] / now[1] - pooled);
}

/**
 * A G-test of whether a view is as likely to fall in either period.
 * `finished` is the share of the later one that is known to be over. A fall must show even against that much alone.
 */
export function compareCounts(now: number, before: number, finished = 1): Verdict {
  const total = now + before;
  if (total < MIN_VIEWS) return 'too-few-views';
  const against = (share: number) => verdictOf(surprise([now, total], share) > Z ** 2, now / total - share);
  const verdict = against(1 / 2);
  return verdict === 'lower' && against(finished / (1 + finished)) !== 'lower' ? 'unfinished' : verdict;
}

/** Welch's test. With this many views, the normal distribution stands in for Student's. */
export function compareMeans(now: Mean, before: Mean): Verdict {
  if (Math.min(now.views, before.views) < MIN_VIEWS) return 'too-few-views';
  const error = Math.sqrt(now.deviation ** 2 / now.views + before.deviation ** 2 / before.views);
  return verdictOf(Math.abs(now.mean - before.mean) > Z * error, now.mean - before.mean);
}

type Range = readonly [low: number | null, high: number | null];

/** Two medians differ if their confidence intervals do not meet. The server gives none for too few views. */
export function compareRanges([low, high]: Range, [earlierLow, earlierHigh]: Range): Verdict {
  if (low === null || high === null || earlierLow === null || earlierHigh === null) return 'too-few-views';
  return verdictOf(low > earlierHigh || high < earlierLow, low - earlierLow);
}
