import { get, isShared, reportAddress } from '../api.js';
import { counted } from '../format.js';
import { useLoad } from '../hooks.js';
import { daysBefore, MAX_DAYS, todayOf } from '../navigation/days.js';
import { linkTo } from '../navigation/route.js';
import { Panel, Problem } from '../parts/panel.js';
import { PageProblems } from '../problems/problems.js';
import type { Report, Site } from '../types.js';
import { FirstData } from './first-data.js';

export const NoViews = ({ site }: { site: Site }) => (
  <>
    {!isShared() && <PageProblems site={site.id} />}
    <NextStep site={site} />
  </>
);

/** An empty period of a site that has views needs other dates, and no guide to installing. */
function NextStep({ site }: { site: Site }) {
  const to = todayOf(site);
  const url = reportAddress('timeline', {
    site: site.id,
    from: daysBefore(to, MAX_DAYS - 1),
    to,
    path: '',
    segment: '',
  });
  const { data, error } = useLoad(() => get<Report<{ day: string; views: number }>>(url), [url]);
  if (!data) return <Problem error={error} />;

  const first = data.rows.find(({ views }) => views > 0);
  if (!first) return isShared() ? <p class="empty">This site has no page views yet.</p> : <FirstData site={site} />;
  return (
    <Panel title="No page views in this period">
      <p>
        This site has {counted(data.views, 'view')} on other days.{' '}
        <a href={linkTo({ days: 'custom', from: first.day, to })}>Show all days</a>
      </p>
    </Panel>
  );
}
