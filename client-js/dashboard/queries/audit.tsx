import { useState } from 'preact/hooks';
import { loadBoundaries, reportAddress, send } from '../api.js';
import { count, counted } from '../format.js';
import { useAction, useLoad } from '../hooks.js';
import { Outcome, Panel, Problem } from '../parts/panel.js';
import { Notes, Share, Table, Tag } from '../parts/table.js';
import type { Audit, AuditRow, Filter, Seam } from '../types.js';

export function StylesheetAudit({ filter }: { filter: Filter }) {
  const [file, setFile] = useState<File>();
  const url = reportAddress('audit', filter);
  const audit = useLoad<Audit | undefined>(async () => file && (await send('POST', url, file)).json(), [file, url]);

  return (
    <Panel
      title="Stylesheet audit"
      about="Each media query of a CSS file, held against these views. The file is not kept."
    >
      <label class="field">
        CSS file
        <input type="file" accept=".css,text/css" onChange={(event) => setFile(event.currentTarget.files?.[0])} />
      </label>
      <Problem error={audit.error} />
      {audit.data && <Findings audit={audit.data} />}
      {audit.data && <QueryTable rows={audit.data.rows} site={filter.site} />}
    </Panel>
  );
}

function Findings({ audit: { gaps, overlaps, problems } }: { audit: Audit }) {
  const seam = (kind: string, verb: string) => (one: Seam) => (
    <li>
      <Tag tone="warn">{kind}</Tag>
      <p>
        {counted(one.views, 'view')} {verb} <code>{one.ends}</code> and <code>{one.begins}</code>.
      </p>
    </li>
  );
  return (
    <ul class="findings" aria-label="Findings">
      {gaps.map(seam('Gap', 'fell between'))}
      {overlaps.map(seam('Overlap', 'matched both'))}
      {problems.map(({ line, message }) => (
        <li key={line + message}>
          <Tag>Line {line}</Tag>
          <p>{message}</p>
        </li>
      ))}
    </ul>
  );
}

function QueryTable({ rows, site }: { rows: AuditRow[]; site: string }) {
  const [ticked, setTicked] = useState<string[]>([]);
  const importing = useAction();
  const chosen = rows.filter(({ query }) => ticked.includes(query));
  const toggle = (query: string) =>
    setTicked((last) => (last.includes(query) ? last.filter((other) => other !== query) : [...last, query]));

  const importChosen = async () => {
    const { boundaries, replace } = await loadBoundaries(site);
    const fresh = chosen.filter(({ query }) => !boundaries.some((boundary) => boundary.query === query));
    await replace([...boundaries, ...fresh.map(({ id, query }) => ({ id, query }))]);
    setTicked([]);
    return fresh.length ? `Imported ${fresh.map(({ id }) => id).join(', ')}.` : 'These are boundaries already.';
  };
  const choice = ({ query, unused, nearDuplicateOf, warnings }: AuditRow) => (
    <Notes warnings={warnings}>
      <label class="check">
        <input type="checkbox" checked={ticked.includes(query)} onChange={() => toggle(query)} />
        <code>{query}</code>
      </label>
      {unused && <Tag tone="warn">Nobody hits it</Tag>}
      {nearDuplicateOf && <Tag>Nearly {nearDuplicateOf}</Tag>}
    </Notes>
  );

  return (
    <>
      <Table
        label="media queries"
        rows={rows}
        empty="This file has no media query."
        columns={[
          { title: 'Query', kind: 'name', cell: choice },
          { title: 'Of views', kind: 'meter', cell: (row) => <Share of={row.share} /> },
          { title: 'Views', kind: 'number', cell: (row) => count(row.matching) },
          { title: 'Rules', kind: 'number', cell: (row) => count(row.rules) },
          { title: 'Line', kind: 'number', cell: (row) => row.line },
        ]}
      />
      <div class="actions">
        <button type="button" class="primary" disabled={!chosen.length} onClick={() => importing.run(importChosen)}>
          {chosen.length ? `Import ${counted(chosen.length, 'boundary', 'boundaries')}` : 'Tick queries to import them'}
        </button>
      </div>
      <Outcome of={importing} />
    </>
  );
}
