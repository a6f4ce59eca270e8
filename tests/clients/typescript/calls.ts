import createClient from 'openapi-fetch';
import type { paths } from './api.js';

/** Gives what it saw. The types on the left are checked by the compiler. */
export async function call(baseUrl: string, key: string, page: string) {
  const api = createClient<paths>({ baseUrl, headers: { authorization: `Bearer ${key}` } });
  const query = { site: 'typescript' };
  const path = { id: 'wide' };

  const site = await api.POST('/api/sites', { body: { id: query.site, pace: 250 } });
  const pace: number | null | undefined = site.data?.pace;

  const body = { id: 'wide', metric: 'width', min: '48rem', max: 1200, inclusion: '[]' } as const;
  await api.POST('/api/boundaries', { params: { query }, body });
  const wide = await api.GET('/api/boundaries/{id}', { params: { path, query } });
  const min = wide.data?.min;

  const header = { 'If-Match': wide.response.headers.get('etag') ?? '' };
  const put = () => api.PUT('/api/boundaries/{id}', { params: { path, query, header }, body: { ...body, max: 800 } });
  const statuses = [(await put()).response.status, (await put()).error?.status];

  const holding = await api.POST('/api/evaluate', {
    params: { query },
    body: { snapshot: { width: 800, height: 600 } },
  });
  const pages = await api.GET('/api/pages', { params: { query: { limit: 10 } } });
  const width: number | undefined = pages.data?.[0]?.snapshot.width;
  const message = { name: 'hello', data: { from: 'openapi-typescript' } };
  await api.POST('/api/pages/{id}/messages', { params: { path: { id: page } }, body: message });

  const summary = await api.GET('/api/reports/summary', { params: { query } });
  const views: number | undefined = summary.data?.views;
  return { pace, min, statuses, matches: holding.data?.matches, width, views };
}
