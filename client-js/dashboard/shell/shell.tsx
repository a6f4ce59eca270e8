import { type ComponentType, Fragment } from 'preact';
import { useEffect } from 'preact/hooks';
import { isShared, loadSites, send } from '../api.js';
import { Boundaries } from '../editors/boundaries.js';
import { Sites } from '../editors/sites.js';
import { useAction, useLoad } from '../hooks.js';
import { Layouts } from '../layouts/layouts.js';
import { Live } from '../live/live.js';
import type { PageProps } from '../navigation/page.js';
import { filterOf, go, linkTo, useRoute } from '../navigation/route.js';
import { Overview } from '../overview/overview.js';
import { Choice } from '../parts/form.js';
import { Problem } from '../parts/panel.js';
import { Tag } from '../parts/table.js';
import { Queries } from '../queries/queries.js';
import { Reading } from '../reading/reading.js';
import type { Filter } from '../types.js';
import { Filters } from './filters.js';
import { ReportPage } from './report-page.js';

interface Page {
  id: string;
  title: string;
  Content: ComponentType<PageProps>;
  isReport?: boolean;
}

const SYNTHETIC_SITE = 'synthetic-demo';

const pages: [Page, ...Page[]] = [
  { id: 'overview', title: 'Overview', Content: Overview, isReport: true },
  { id: 'layouts', title: 'Layouts', Content: Layouts, isReport: true },
  { id: 'reading', title: 'Reading', Content: Reading, isReport: true },
  { id: 'queries', title: 'Media queries', Content: Queries, isReport: true },
  { id: 'live', title: 'Live', Content: Live },
  { id: 'boundaries', title: 'Boundaries', Content: Boundaries },
  { id: 'sites', title: 'Sites', Content: Sites },
];

/** Without `onSignOut` there is no sign-in of the dashboard's own to end. */
export function Shell({ onSignOut }: { onSignOut?(): void }) {
  const route = useRoute();
  const sites = useLoad(() => loadSites(route.site), [route.site]);
  const leaving = useAction();
  const offered = pages.filter(({ isReport }) => isReport || !isShared());
  const page = offered.find(({ id }) => id === route.page) ?? pages[0];
  const site = sites.data?.find(({ id }) => id === route.site);
  const signOut = async () => {
    await send('DELETE', 'session');
    onSignOut?.();
    return undefined;
  };

  const content = (filter: Filter, previous?: Filter) =>
    site && <page.Content site={site} filter={filter} previous={previous} onSitesChange={sites.reload} />;

  useEffect(() => {
    document.title = `${page.title} · ${route.site} · ViewportHub`;
  }, [page, route.site]);

  return (
    <>
      <header class="top">
        <span class="brand">
          <img src="icon.svg" alt="" width="26" height="26" />
          ViewportHub
        </span>
        <nav aria-label="Dashboard">
          {offered.map(({ id, title }) => (
            <a key={id} href={linkTo({ page: id })} aria-current={id === page.id ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
        {isShared() && <Tag>Read-only</Tag>}
        {onSignOut && (
          <button type="button" class="quiet" onClick={() => leaving.run(signOut)}>
            Sign out
          </button>
        )}
      </header>
      <main class="page">
        <div class="page-head">
          <h1>{page.title}</h1>
          <Choice
            label="Site"
            value={route.site}
            options={sites.data?.map(({ id }) => [id, id]) ?? []}
            onChange={(id) => go({ site: id, path: '', group: '' })}
          />
        </div>
        {page.isReport && site && <Filters route={route} site={site} />}
        <Problem error={sites.error ?? leaving.error} />
        {site?.id === SYNTHETIC_SITE && site.recording === false && (
          <p class="notice">
            <strong>Synthetic traffic.</strong> These views are made up, and say nothing about real visitors.
          </p>
        )}
        {site && (
          <Fragment key={site.id}>
            {page.isReport ? (
              <ReportPage route={route} site={site}>
                {content}
              </ReportPage>
            ) : (
              content(filterOf(route, site))
            )}
          </Fragment>
        )}
        {sites.data && !site && <p class="empty">There is no site {route.site}. Choose another.</p>}
      </main>
    </>
  );
}
