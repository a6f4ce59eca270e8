import type { Filter, Site } from '../types.js';

/** What the shell gives to each page. */
export interface PageProps {
  site: Site;
  filter: Filter;
  onSitesChange(): void;
}
