import type { PageProps } from '../navigation/page.js';
import { StylesheetAudit } from './audit.js';
import { WhatIf } from './what-if.js';

export const Queries = ({ filter, previous }: PageProps) => (
  <>
    <WhatIf filter={filter} previous={previous} />
    <StylesheetAudit filter={filter} />
  </>
);
