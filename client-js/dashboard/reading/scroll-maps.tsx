import { useState } from 'preact/hooks';
import { useEarlier, useReport } from '../hooks.js';
import { Panel, Problem } from '../parts/panel.js';
import type { Filter } from '../types.js';
import { useGroup } from './groups.js';
import { type Depths, ScrollMap } from './scroll-map.js';

type MapReport = Depths & { members: (Depths & { name: string; group: string })[] };

const BY_MEMBER = { by: 'member' };

export function ScrollMaps({ filter, previous }: { filter: Filter; previous?: Filter }) {
  const report = useReport<MapReport>('scroll-map', filter, BY_MEMBER);
  const earlier = useEarlier<MapReport>('scroll-map', previous, BY_MEMBER);
  const { data } = report;
  const { group, choice } = useGroup(data?.members.map((member) => member.group) ?? []);
  const [depth, setDepth] = useState(50);
  const members = data?.members.filter((member) => member.group === group && member.scrollable > 0) ?? [];
  return (
    <Panel
      title="Scroll map"
      about="Each is the page from top to bottom, as wide as the share of views that got there. The dashed line is the median fold, and its band holds half of all folds. A view that ended before its page had settled has no fold, and does not count towards “never scrolled”."
      report={report}
      tools={choice}
    >
      <Problem error={earlier.error} />
      {data?.scrollable ? (
        <>
          <label class="depth">
            Depth
            <input
              type="range"
              min="1"
              max="100"
              value={depth}
              onInput={(event) => setDepth(+event.currentTarget.value)}
            />
            <span>{depth}%</span>
          </label>
          <ul class="scroll-maps">
            <ScrollMap name="All views" depths={data} before={earlier.data} depth={depth} onPoint={setDepth} />
            {members.map((member) => (
              <ScrollMap
                key={member.name}
                name={member.name}
                depths={member}
                before={earlier.data?.members.find(({ name }) => name === member.name)}
                depth={depth}
                onPoint={setDepth}
              />
            ))}
          </ul>
        </>
      ) : (
        !report.error && <p class="empty">{data ? 'No view in this period could scroll.' : 'Loading…'}</p>
      )}
    </Panel>
  );
}
