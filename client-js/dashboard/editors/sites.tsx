import { useState } from 'preact/hooks';
import { replaceUnchanged, send } from '../api.js';
import { useAction } from '../hooks.js';
import type { PageProps } from '../navigation/page.js';
import { go } from '../navigation/route.js';
import { Check, Field, type Fields, Form, listOf, numberOrText } from '../parts/form.js';
import { Outcome, Panel } from '../parts/panel.js';
import { ScriptTag } from '../parts/script-tag.js';
import { Links } from './links.js';
import { PathRules, toSave } from './path-rules.js';

export const Sites = (props: PageProps) => (
  <>
    <Panel title="Script tag" about={`Paste it anywhere in the pages of ${props.site.id}.`}>
      <ScriptTag site={props.site.id} />
    </Panel>
    <div class="pair uneven">
      <Settings {...props} />
      <div class="stack">
        <Links site={props.site} />
        <NewSite />
      </div>
    </div>
  </>
);

function Settings({ site, onSitesChange }: PageProps) {
  const action = useAction();
  const [rules, setRules] = useState(site.pathRules ?? []);
  const url = `api/sites/${site.id}`;

  const save = async (fields: Fields) => {
    await replaceUnchanged(url, site, {
      ...site,
      allowedOrigins: listOf(fields('origins')),
      pace: numberOrText(fields('pace')),
      timeZone: fields('timeZone') || null,
      recording: !!fields('recording'),
      honorGpc: !!fields('honorGpc'),
      recordBots: !!fields('recordBots'),
      recordFrames: !!fields('recordFrames'),
      pathRules: toSave(rules),
    });
    onSitesChange();
    return 'Saved.';
  };
  const remove = async () => {
    if (!confirm(`Delete the site ${site.id}, with its boundaries and all its page views? This cannot be undone.`))
      return;
    await send('DELETE', url);
    go({ site: 'default' });
    return undefined;
  };

  return (
    <Panel title={`Settings of ${site.id}`}>
      <Form onSubmit={(fields) => action.run(() => save(fields))}>
        <div class="grid">
          <Field
            label="Allowed origins"
            name="origins"
            initial={site.allowedOrigins?.join(', ')}
            example="The server's, or such as https://*.example.com"
            wide
          />
          <Field
            label="Milliseconds between a moving page's reports"
            name="pace"
            initial={site.pace}
            example="As few reports as will do"
            wide
          />
          <Field label="Time zone" name="timeZone" initial={site.timeZone} example="UTC" list="zones" wide />
          <datalist id="zones">
            {Intl.supportedValuesOf('timeZone').map((zone) => (
              <option key={zone} value={zone} />
            ))}
          </datalist>
          <p class="muted wide">
            New views are counted by its days. Those that are stored keep the day that they have.
          </p>
        </div>
        <Check label="Record page views" name="recording" initial={site.recording !== false} />
        <Check
          label="Leave out visitors who send Global Privacy Control"
          name="honorGpc"
          initial={site.honorGpc !== false}
        />
        <Check label="Record bots and headless browsers" name="recordBots" initial={site.recordBots === true} />
        <Check label="Record pages in frames" name="recordFrames" initial={site.recordFrames === true} />
        <PathRules rules={rules} onChange={setRules} />
        <div class="actions">
          {site.id !== 'default' && (
            <button type="button" onClick={() => action.run(remove)}>
              Delete site
            </button>
          )}
          <button type="submit" class="primary">
            Save settings
          </button>
        </div>
      </Form>
      <Outcome of={action} />
    </Panel>
  );
}

function NewSite() {
  const creating = useAction();
  const create = async (id: string) => {
    await send('POST', 'api/sites', { id });
    go({ site: id, path: '' });
    return undefined;
  };

  return (
    <Panel title="Another site" about="Each has its own boundaries and figures.">
      <Form class="fields" onSubmit={(fields) => creating.run(() => create(fields('id')))}>
        <Field label="Id of the new site" name="id" example="shop" required wide />
        <button type="submit">Create site</button>
      </Form>
      <Outcome of={creating} />
    </Panel>
  );
}
