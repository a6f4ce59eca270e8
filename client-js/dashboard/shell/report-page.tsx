import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { get, reportAddress } from '../api.js';
import { periodLabel } from '../format.js';
import { Recorded, useLoad } from '../hooks.js';
import { periodBefore } from '../navigation/days.js';
import { filterOf, linkTo, type Route } from '../navigation/route.js';
import { Problem } from '../parts/panel.js';
import type { Filter, Site, Summary } from '../types.js';
import { Losses } from './losses.js';

/** Below this, each view shows in the figures, and a report costs the server next to nothing. */
const FEW_VIEWS = 1000;
const OFTEN_MS = 3000;
const SELDOM_MS = 30_000;

interface ReportPageProps {
  route: Route;
  site: Site;
  children(filter: Filter, previous?: Filter): ComponentChildren;
}

export function ReportPage(props: ReportPageProps) {
  const { from, to } = props.route;
  if (!from || !to || from <= to) return <Reports {...props} />;
  return (
    <p class="notice problem" role="alert">
      The period ends on {to}, before it starts on {from}. <a href={linkTo({ from: to, to: from })}>Swap the dates</a>
    </p>
  );
}

/** What the pages with reports share: it watches the summary, has them load again when that changes, and says what is amiss. */
function Reports({ route, site, children }: ReportPageProps) {
  // Worked out at each answer, so that "Today" moves on at midnight.
  const filter = filterOf(route, site);
  const url = reportAddress('summary', filter);
  const { data, error, reload } = useLoad(async () => ({ url, summary: await get<Summary>(url) }), [url]);
  const revision = useRevision(data);

  useEffect(() => {
    if (!data && !error) return;
    const isCheap = (data?.summary.views ?? 0) < FEW_VIEWS;
    const ask = () => (isCheap || !document.hidden) && reload();
    const timer = setTimeout(ask, isCheap ? OFTEN_MS : SELDOM_MS);
    document.addEventListener('visibilitychange', ask);
    return () => {
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', ask);
    };
  }, [data, error, reload]);

  // The summary has the dates, also where the filter leaves them open.
  const previous = data && route.compare ? { ...filter, ...periodBefore(data.summary) } : undefined;
  return (
    <>
      {error?.message.startsWith('segment ') ? <BadSegment error={error} /> : <Problem error={error} />}
      {data && (
        <Recorded.Provider value={{ summary: data.summary, revision }}>
          <Losses summary={data.summary} />
          {data.summary.views === 0 && <NoMatch {...filter} isImpossible={data.summary.impossibleSegment} />}
          {previous && (
            <p class="muted">
              {periodLabel(data.summary)}, compared with {periodLabel(previous)}.
            </p>
          )}
          {children(filter, previous)}
        </Recorded.Provider>
      )}
    </>
  );
}

/** Rises when the same question gets another answer. With a new question, reports load again anyway. */
function useRevision(answer?: { url: string; summary: Summary }): number {
  const last = useRef({ url: '', text: '', revision: 0 });
  if (answer) {
    const text = JSON.stringify(answer.summary);
    const isNews = last.current.url === answer.url && last.current.text !== text;
    last.current = { url: answer.url, text, revision: last.current.revision + (isNews ? 1 : 0) };
  }
  return last.current.revision;
}

const BadSegment = ({ error }: { error: Error }) => (
  <p class="notice problem" role="alert">
    The {error.message} <a href={linkTo({ segment: '' })}>Remove the segment</a>
  </p>
);

function NoMatch({ path, segment, isImpossible }: Filter & { isImpossible: boolean }) {
  if (!path && !segment) return null;
  return (
    <p class="notice">
      {isImpossible
        ? `No view can ever match ${segment}: it contradicts itself, or is not for screens. `
        : `No view in this period matches ${[path, segment].filter(Boolean).join(' and ')}. `}
      {path && !isImpossible && 'A path must match as a whole; * stands for any text. '}
      <a href={linkTo({ path: '', segment: '' })}>Show all views</a>
    </p>
  );
}
