import { send } from '../api.js';
import { useAction } from '../hooks.js';
import { go, linkTo } from '../navigation/route.js';
import { Outcome, Panel } from '../parts/panel.js';
import { ScriptTag } from '../parts/script-tag.js';
import type { Site } from '../types.js';

export function FirstData({ site }: { site: Site }) {
  const filling = useAction();
  const fill = async () => {
    const demo: { site: string } = await (await send('POST', 'api/synthetic-traffic')).json();
    go({ site: demo.site, days: '30', from: '', to: '' });
    return undefined;
  };

  return (
    <Panel
      title="No page views in this period yet"
      about="This page fills by itself, a few seconds after the first one."
    >
      {site.recording === false && <p class="notice">Recording is switched off for this site.</p>}
      <ol class="steps">
        <li>
          <h3>Paste this tag into your pages</h3>
          <ScriptTag site={site.id} />
        </li>
        <li>
          <h3>Allow their origin</h3>
          <p class="muted">
            Pages on localhost work unless you have set a list. Add others under{' '}
            <a href={linkTo({ page: 'sites' })}>Sites</a>.
          </p>
        </li>
        <li>
          <h3>Open one of them</h3>
          <p class="muted">
            It shows under <a href={linkTo({ page: 'live' })}>Live</a> at once. If the hub refuses it or leaves it out,
            the reason shows on this page. If it shows nowhere, check its tag and its console.
          </p>
        </li>
      </ol>
      <div class="actions ruled">
        <p class="muted">Only looking? A separate site can be filled with made-up views.</p>
        <button type="button" onClick={() => filling.run(fill)}>
          {filling.busy ? 'Making them…' : 'Show synthetic traffic'}
        </button>
      </div>
      <Outcome of={filling} />
    </Panel>
  );
}
