import { useState } from 'preact/hooks';
import { isShared, loadBoundaries, reportAddress, send } from '../api.js';
import { counted } from '../format.js';
import { useAction, useLoad } from '../hooks.js';
import { Outcome, Panel, Problem } from '../parts/panel.js';
import { countColumn, Notes, Share, Table, Tag } from '../parts/table.js';
import type { Audit, AuditRow, Filter, Seam } from '../types.js';

/** A file cannot be in the address, so this keeps it while other pages are shown. */
let lastFile: File | undefined;

const placeOf = ({ line, column }: { line: number; column: number }) => `Line ${line}, column ${column}`;

export function StylesheetAudit({ filter }: { filter: Filter }) {
  const [file, setFile] = useState(lastFile);
  const choose = (chosen?: File) => {
    lastFile = chosen;
    setFile(chosen);
  };
  const url = reportAddress('audit', filter);
  const audit = useLoad<Audit | undefined>(async () => file && (await send('POST', url, file)).json(), [file, url]);

  return (
    <Panel
      title="Stylesheet audit"
      about="Each media query of a CSS file, with the views that matched it as they opened, and those that did later. The server does not keep the file."
    >
      <label class="field">
        CSS file{file && `: ${file.name}`}
        <input type="file" accept=".css,text/css" onChange={(event) => choose(event.currentTarget.files?.[0])} />
      </label>
      <Problem error={audit.error} />
      {audit.data && <Findings audit={audit.data} />}
      {audit.data && <QueryTable {...audit.data} site={filter.site} />}
    </Panel>
  );
}

function Findings({ audit: { gaps, overlaps, problems, notJudged } }: { audit: Audit }) {
  const seam = (kind: string, verb: string) => (one: Seam) => (
    <li>
      <Tag tone="warn">{kind}</Tag>
      <p>
        {counted(one.views, 'view')} {verb} <code>{one.endingQuery}</code> and <code>{one.beginningQuery}</code>.
      </p>
    </li>
  );
  return (
    <ul class="findings" aria-label="Findings">
      {gaps.map(seam('Gap', 'fell between'))}
      {overlaps.map(seam('Overlap', 'matched both'))}
      {problems.map((problem) => (
        <li key={placeOf(problem) + problem.message}>
          <Tag>{placeOf(problem)}</Tag>
          <p>{problem.message}</p>
        </li>
      ))}
      {[...new Set(notJudged.map(({ reason }) => reason))].map((reason) => (
        <li key={reason}>
          <Tag>Not judged</Tag>
          <p>
            {notJudged
              .filter((rule) => rule.reason === reason)
              .map((rule) => (
                <code key={rule.text} title={placeOf(rule)}>
                  {rule.text};{' '}
                </code>
              ))}
            {reason}
          </p>
        </li>
      ))}
    </ul>
  );
}

function QueryTable({ rows, views, site }: Audit & { site: string }) {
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
  const choice = ({ query, matching, everMatching, verdict, note, nearDuplicateOf, warnings }: AuditRow) => (
    <Notes warnings={note ? [note, ...warnings] : warnings}>
      {isShared() ? (
        <code>{query}</code>
      ) : (
        <label class="check">
          <input type="checkbox" checked={ticked.includes(query)} onChange={() => toggle(query)} />
          <code>{query}</code>
        </label>
      )}
      {verdict === 'unused' && <Tag tone="warn">Unused</Tag>}
      {verdict === 'too-few-views' && <Tag>Too few views</Tag>}
      {verdict === 'not-judged' && <Tag>Not judged</Tag>}
      {everMatching > matching && <Tag>{counted(everMatching - matching, 'view')} after opening</Tag>}
      {nearDuplicateOf && <Tag>Nearly {nearDuplicateOf}</Tag>}
    </Notes>
  );
  const source = (row: AuditRow) => (
    <>
      <code>{row.text}</code> <small class="place">{placeOf(row)}</small>
    </>
  );

  return (
    <>
      <Table
        label="media queries"
        rows={rows}
        empty="This file has no media query."
        columns={[
          { title: 'Query', kind: 'name', cell: choice, value: (row) => row.query },
          {
            title: `Of ${counted(views, 'view')}`,
            kind: 'meter',
            cell: (row) => <Share of={row.share} />,
            value: (row) => row.share,
          },
          countColumn('Views', (row: AuditRow) => row.matching),
          countColumn('Rules', (row: AuditRow) => row.rules),
          { title: 'In the file', kind: 'text', cell: source, value: (row) => `${row.line} ${row.column}` },
        ]}
      />
      {!isShared() && (
        <div class="actions">
          <button type="button" class="primary" disabled={!chosen.length} onClick={() => importing.run(importChosen)}>
            {chosen.length
              ? `Import ${counted(chosen.length, 'boundary', 'boundaries')}`
              : 'Tick queries to import them'}
          </button>
        </div>
      )}
      <Outcome of={importing} />
    </>
  );
}
