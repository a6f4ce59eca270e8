import type { PageProps } from '../shell/shell.js';
import { StylesheetAudit } from './audit.js';
import { WhatIf } from './what-if.js';

export const Queries = ({ filter }: PageProps) => (
  <>
    <WhatIf filter={filter} />
    <StylesheetAudit filter={filter} />
  </>
);
