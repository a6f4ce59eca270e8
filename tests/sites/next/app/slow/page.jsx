import { setTimeout as pause } from 'node:timers/promises';
import { SLOW_DATA_MS, textOf } from '../../../support/content.js';

export const dynamic = 'force-dynamic';

export default async function Slow() {
  await pause(SLOW_DATA_MS);
  return <article id="page" dangerouslySetInnerHTML={{ __html: textOf('slow') }} />;
}
