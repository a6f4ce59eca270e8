import { useEffect } from 'preact/hooks';
import { address, get } from '../api.js';
import { useLoad } from '../hooks.js';
import { Panel } from '../parts/panel.js';
import { Tag } from '../parts/table.js';
import { explain, type PageProblem } from './remedies.js';

const REFRESH_MS = 3000;

interface ProblemList {
  problems: PageProblem[];
  nodes: number;
  isPartial: boolean;
}

const keyOf = ({ cause, site, origin }: PageProblem) => JSON.stringify([cause, site, origin]);

/** The latest pages that the hub refused or left out, each with its remedy. The page around it reports a server that is away. */
export function PageProblems({ site }: { site: string }) {
  const url = address('api/problems', { site });
  const { data, error, reload } = useLoad(() => get<ProblemList>(url), [url]);
  useEffect(() => {
    if (!data && !error) return;
    const timer = setTimeout(reload, REFRESH_MS);
    return () => clearTimeout(timer);
  }, [data, error, reload]);

  if (!data || (data.problems.length === 0 && !data.isPartial)) return null;
  // A refused page tries again and again, so rows in the order of their seconds would keep changing places.
  const rows = data.problems.toSorted((a, b) => minutesOf(a) - minutesOf(b) || keyOf(a).localeCompare(keyOf(b)));
  return (
    <Panel
      title="Pages that were refused or left out"
      about={`The latest of the last hour, on ${data.nodes === 1 ? 'this server' : `${data.nodes} nodes`}.`}
    >
      {data.isPartial && <p class="notice">Not every node could be asked, so pages may be missing here.</p>}
      <ul class="problems">
        {rows.map((problem) => (
          <Row key={keyOf(problem)} problem={problem} site={site} />
        ))}
      </ul>
    </Panel>
  );
}

const minutesOf = ({ secondsAgo }: PageProblem) => Math.floor(secondsAgo / 60);

function Row({ problem, site }: { problem: PageProblem; site: string }) {
  const { isRefused, title, remedy } = explain(problem, site);
  const { origin } = problem;
  const minutes = minutesOf(problem);
  return (
    <li>
      <Tag tone={isRefused ? 'warn' : ''}>{isRefused ? 'Refused' : 'Left out'}</Tag>
      <div>
        <h3>{title}</h3>
        <p class="muted">
          {origin && origin !== 'null' && (
            <>
              <code>{origin}</code>,{' '}
            </>
          )}
          {minutes === 0 ? 'within the last minute' : `${minutes} min ago`}
        </p>
        <p>{remedy}</p>
      </div>
    </li>
  );
}
