import { type ComponentType, Fragment } from 'preact';
import { useEffect } from 'preact/hooks';
import { get, send } from '../api.js';
import { Boundaries } from '../editors/boundaries.js';
import { Sites } from '../editors/sites.js';
import { useAction, useLoad } from '../hooks.js';
import { Live } from '../live/live.js';
import type { PageProps } from '../navigation/page.js';
import { filterOf, go, linkTo, useRoute } from '../navigation/route.js';
import { Overview } from '../overview/overview.js';
import { Choice } from '../parts/form.js';
import { Problem } from '../parts/panel.js';
import { Queries } from '../queries/queries.js';
import { Reading } from '../reading/reading.js';
import type { Filter, Site } from '../types.js';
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
  { id: 'reading', title: 'Reading', Content: Reading, isReport: true },
  { id: 'queries', title: 'Media queries', Content: Queries, isReport: true },
  { id: 'live', title: 'Live', Content: Live },
  { id: 'boundaries', title: 'Boundaries', Content: Boundaries },
  { id: 'sites', title: 'Sites', Content: Sites },
];

export function Shell({ canSignOut, onSignOut }: { canSignOut: boolean; onSignOut(): void }) {
  const route = useRoute();
  const sites = useLoad(() => get<Site[]>('api/sites'), [route.site]);
  const leaving = useAction();
  const page = pages.find(({ id }) => id === route.page) ?? pages[0];
  const site = sites.data?.find(({ id }) => id === route.site);
  const signOut = async () => {
    await send('DELETE', 'session');
    onSignOut();
    return undefined;
  };

  const content = (filter: Filter) => site && <page.Content site={site} filter={filter} onSitesChange={sites.reload} />;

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
          {pages.map(({ id, title }) => (
            <a key={id} href={linkTo({ page: id })} aria-current={id === page.id ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
        {canSignOut && (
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
          {page.isReport && <Filters route={route} />}
        </div>
        <Problem error={sites.error ?? leaving.error} />
        {site?.id === SYNTHETIC_SITE && site.recording === false && (
          <p class="notice">
            <strong>Synthetic traffic.</strong> These views are made up, and say nothing about real visitors.
          </p>
        )}
        {site && (
          <Fragment key={site.id}>
            {page.isReport ? <ReportPage route={route}>{content}</ReportPage> : content(filterOf(route))}
          </Fragment>
        )}
        {sites.data && !site && <p class="empty">There is no site {route.site}. Choose another.</p>}
      </main>
    </>
  );
}
