import { useEffect, useState } from 'preact/hooks';
import { address, get } from '../api.js';
import { counted } from '../format.js';
import type { PageProps } from '../navigation/page.js';
import { Panel } from '../parts/panel.js';
import { Table, Tag } from '../parts/table.js';
import { PageProblems } from '../problems/problems.js';
import { type Frame, type LiveCrossing, type LivePage, watch } from './watch.js';

const MAX_CROSSINGS = 50;

export const Live = (props: PageProps) => (
  <>
    <OpenPages {...props} />
    <PageProblems site={props.site.id} />
  </>
);

function OpenPages({ site }: PageProps) {
  const [frame, setFrame] = useState<Frame>();
  const [crossings, setCrossings] = useState<LiveCrossing[]>([]);
  const [isConnected, setConnected] = useState(false);
  const [isPaused, setPaused] = useState(false);

  useEffect(() => {
    const onFrame = (next: Frame) => {
      setConnected(true);
      setFrame(next);
      setCrossings((last) => [...next.crossings.toReversed(), ...last].slice(0, MAX_CROSSINGS));
    };
    const onLost = () => {
      setConnected(false);
      // A socket does not say why it was refused. If the sign-in has ended, this request finds out.
      get(address('api/pages', { site: site.id, limit: '1' })).catch(() => {});
    };
    return isPaused ? undefined : watch(site.id, onFrame, onLost);
  }, [site.id, isPaused]);

  const status = isPaused ? 'Paused' : isConnected ? 'Connected' : 'Connecting';
  const tools = (
    <div class="tools">
      <Tag tone={status === 'Connected' ? 'good' : 'warn'}>{status}</Tag>
      <button type="button" onClick={() => setPaused(!isPaused)}>
        {isPaused ? 'Go on' : 'Pause'}
      </button>
    </div>
  );
  const listed = frame && frame.total > frame.pages.length ? `${frame.pages.length} of them are listed.` : undefined;

  return (
    <div class="pair uneven">
      <Panel title={frame ? counted(frame.total, 'open page') : 'Open pages'} about={listed} tools={tools}>
        <Table
          label="open pages"
          rows={frame?.pages}
          empty="Open a page that has the script, and it shows here."
          columns={[
            { title: 'Path', kind: 'name', cell: (page) => page.path, value: (page) => page.path },
            {
              title: 'Size',
              kind: 'number',
              cell: (page) => `${page.width} × ${page.height}`,
              value: (page) => page.width,
            },
            {
              title: 'Depth',
              kind: 'number',
              cell: (page) => `${Math.floor(page.scrollDepth)}%`,
              value: (page) => page.scrollDepth,
            },
            { title: 'Holds', kind: 'text', cell: (page) => <Holding {...page} /> },
          ]}
        />
      </Panel>
      <Panel title="Latest crossings" about={frame?.missed ? 'There are too many to show them all.' : undefined}>
        <Table
          label="latest crossings"
          rows={crossings}
          empty="Resize or scroll an open page."
          columns={[
            { title: 'Time', cell: (one) => new Date(one.timestamp).toLocaleTimeString('en-GB') },
            { title: 'Crossing', cell: (one) => <Step {...one} /> },
            { title: 'Path', kind: 'name', cell: (one) => one.path },
            { title: 'Width', kind: 'number', cell: (one) => one.width },
          ]}
        />
      </Panel>
    </div>
  );
}

const Holding = ({ matching, visible }: LivePage) => (
  <div class="notes">
    {!visible && <Tag tone="warn">Hidden</Tag>}
    {matching.map((id) => (
      <Tag key={id}>{id}</Tag>
    ))}
  </div>
);

const Step = ({ id, matches, initial }: LiveCrossing) => (
  <Tag tone={initial ? '' : matches ? 'good' : 'warn'}>
    {initial ? 'opens in' : matches ? 'enters' : 'leaves'} {id}
  </Tag>
);
