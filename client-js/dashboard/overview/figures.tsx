import { count, duration, loadTime, ratio } from '../format.js';
import { lengthOf } from '../navigation/days.js';
import { compareCounts, compareMeans, compareRanges, type Verdict } from '../parts/chance.js';
import { Change } from '../parts/change.js';
import type { Summary } from '../types.js';

interface Figure {
  name: string;
  text(summary: Summary): string;
  compare(now: Summary, before: Summary, today: string): Verdict;
}

const views: Figure = {
  name: 'Page views',
  text: (summary) => count(summary.views),
  compare(now, before, today) {
    const daysOver = lengthOf({ from: now.from, to: today }) - 1;
    return compareCounts(now.views, before.views, Math.max(0, Math.min(1, daysOver / lengthOf(now))));
  },
};

function average(name: string, time: 'visible' | 'engaged'): Figure {
  const meanOf = (summary: Summary) => ({
    mean: ratio(summary[`${time}Seconds`], summary.views),
    deviation: summary[`${time}Deviation`],
    views: summary.views,
  });
  return {
    name,
    text: (summary) => duration(meanOf(summary).mean),
    compare: (now, before) => compareMeans(meanOf(now), meanOf(before)),
  };
}

function median(name: string, state: 'interactive' | 'complete'): Figure {
  const rangeOf = (summary: Summary) => [summary[`${state}MedianLow`], summary[`${state}MedianHigh`]] as const;
  return {
    name,
    text: (summary) => loadTime(summary[`${state}Median`]),
    compare: (now, before) => compareRanges(rangeOf(now), rangeOf(before)),
  };
}

const figures = [
  views,
  average('Visible, on average', 'visible'),
  average('Engaged, on average', 'engaged'),
  median('Interactive, median', 'interactive'),
  median('Complete, median', 'complete'),
];

export const Figures = ({ now, before, today }: { now: Summary; before?: Summary; today: string }) => (
  <dl class="figures">
    {figures.map(({ name, text, compare }) => (
      <div key={name}>
        <dt>{name}</dt>
        <dd>
          {text(now)}
          {before &&
            (before.views > 0 ? (
              <Change was={text(before)} verdict={compare(now, before, today)} />
            ) : (
              <small class="change">no views before</small>
            ))}
        </dd>
      </div>
    ))}
  </dl>
);
