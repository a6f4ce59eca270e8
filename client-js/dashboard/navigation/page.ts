import type { Filter, Site } from '../types.js';

/** What the shell gives to each page. */
export interface PageProps {
  site: Site;
  filter: Filter;
  /** The same filter for the period before, while periods are compared. */
  previous?: Filter;
  onSitesChange(): void;
}
