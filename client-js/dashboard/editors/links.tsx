import { useState } from 'preact/hooks';
import { get, send } from '../api.js';
import { useAction, useLoad } from '../hooks.js';
import { todayOf } from '../navigation/days.js';
import { Field, Form } from '../parts/form.js';
import { Outcome, Panel, Problem } from '../parts/panel.js';
import { Snippet } from '../parts/snippet.js';
import { Table } from '../parts/table.js';
import type { ReportLink, Site } from '../types.js';

export function Links({ site }: { site: Site }) {
  const url = `api/sites/${site.id}/links`;
  const links = useLoad(() => get<ReportLink[]>(url), [url]);
  const action = useAction();
  const [fresh, setFresh] = useState<ReportLink & { secret: string }>();

  const create = async (name: string, form: HTMLFormElement) => {
    setFresh(await (await send('POST', url, { name })).json());
    form.reset();
    links.reload();
    return undefined;
  };
  const revoke = async ({ id, name }: ReportLink) => {
    if (!confirm(`Revoke the link for ${name}? It stops working at once.`)) return;
    await send('DELETE', `${url}/${id}`);
    if (id === fresh?.id) setFresh(undefined);
    links.reload();
    return `Revoked the link for ${name}.`;
  };
  const describe = ({ name, created }: ReportLink) => (
    <>
      {name} <small class="muted">since {todayOf(site, new Date(created))}</small>
    </>
  );
  const button = (link: ReportLink) => (
    <button type="button" aria-label={`Revoke ${link.name}`} onClick={() => action.run(() => revoke(link))}>
      Revoke
    </button>
  );

  return (
    <Panel title="Read-only links" about={`Whoever has one sees the reports of ${site.id}, and nothing else.`}>
      <Form class="fields" onSubmit={(fields, form) => action.run(() => create(fields('name'), form))}>
        <Field label="Who it is for" name="name" example="Design team" required wide />
        <button type="submit">Create link</button>
      </Form>
      {fresh && (
        <div>
          <p class="muted">Copy the link for {fresh.name} now. It cannot be shown again.</p>
          <Snippet
            text={`${new URL(`shared/#site=${site.id}&link=${fresh.secret}`, location.href)}`}
            button="Copy link"
          />
        </div>
      )}
      <Problem error={links.error} />
      <Table
        label="links"
        rows={links.data}
        empty="There are none yet."
        columns={[
          { title: 'For', kind: 'name', cell: describe },
          { title: 'Change', kind: 'number', cell: button },
        ]}
      />
      <Outcome of={action} />
    </Panel>
  );
}
