import type { PageProps } from '../navigation/page.js';
import { StylesheetAudit } from './audit.js';
import { WhatIf } from './what-if.js';

export const Queries = ({ filter }: PageProps) => (
  <>
    <WhatIf filter={filter} />
    <StylesheetAudit filter={filter} />
  </>
);
