import { count, percent } from '../format.js';
import { compareShares, type Part, type Verdict } from './chance.js';

const words: Record<Verdict, string> = {
  higher: '▲ higher',
  lower: '▼ lower',
  'within-chance': 'within chance',
  'too-few-views': 'too few views to tell',
  unfinished: 'the period is not over',
};

interface ChangeProps {
  /** The previous period's figure. */
  was: string;
  verdict: Verdict;
}

export const Change = ({ was, verdict }: ChangeProps) => (
  <small class="change">
    was {was}: {verdict === 'higher' || verdict === 'lower' ? <b>{words[verdict]}</b> : words[verdict]}
  </small>
);

/** Shows nothing without `before`, as when no periods are compared. */
export function ShareChange({ now, before }: { now: Part; before?: Part }) {
  if (!before) return null;
  const [part, total] = before;
  if (total === 0) return <small class="change">no views before</small>;
  return <Change was={`${percent(part / total)} of ${count(total)}`} verdict={compareShares(now, before)} />;
}
