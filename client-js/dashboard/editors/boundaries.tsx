import { useState } from 'preact/hooks';
import { loadBoundaries } from '../api.js';
import { useAction, useLoad } from '../hooks.js';
import type { PageProps } from '../navigation/page.js';
import { Outcome, Panel, Problem } from '../parts/panel.js';
import { Notes, Table, Tag } from '../parts/table.js';
import type { Boundary } from '../types.js';
import { BoundaryDialog } from './boundary-dialog.js';
import { Presets } from './presets.js';

export function Boundaries({ site }: PageProps) {
  const set = useLoad(() => loadBoundaries(site.id), []);
  const deleting = useAction();
  const [editing, setEditing] = useState<Boundary | 'new'>();

  const remove = async ({ id }: Boundary) => {
    if (!confirm(`Delete the boundary ${id}? Open pages leave it at once.`)) return;
    await set.data?.replace(set.data.boundaries.filter((other) => other.id !== id));
    set.reload();
    return `Deleted ${id}.`;
  };
  const buttons = (boundary: Boundary) => (
    <div class="tools">
      <button type="button" aria-label={`Edit ${boundary.id}`} onClick={() => setEditing(boundary)}>
        Edit
      </button>
      <button type="button" aria-label={`Delete ${boundary.id}`} onClick={() => deleting.run(() => remove(boundary))}>
        Delete
      </button>
    </div>
  );
  const add = (
    <button type="button" class="primary" onClick={() => setEditing('new')}>
      Add a boundary
    </button>
  );

  return (
    <>
      <Panel title="This site's boundaries" about="A change reaches open pages at once." tools={add}>
        <Problem error={set.error} />
        <Table
          label="boundaries"
          rows={set.data?.boundaries}
          empty="There are none yet. A preset is the quickest start."
          columns={[
            {
              title: 'Boundary, and when it holds',
              kind: 'name',
              cell: (one) => <Definition {...one} />,
              value: (one) => one.id,
            },
            {
              title: 'Change',
              kind: 'number',
              cell: (one) => (one.source === 'api' ? buttons(one) : <Tag>in {one.source}</Tag>),
            },
          ]}
        />
        <Outcome of={deleting} />
      </Panel>
      <Presets site={site.id} onApply={set.reload} />
      {editing && (
        <BoundaryDialog
          site={site.id}
          saved={editing === 'new' ? undefined : editing}
          onSave={set.reload}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}

function Definition({ query, metric, element, at, min = at, max, inclusion = '[)', is, ...more }: Boundary) {
  const subject = element ? `${metric} of ${element}` : metric;
  const lower = min === undefined ? '' : `${min} ${inclusion[0] === '[' ? '≤' : '<'} `;
  const upper = max === undefined ? '' : ` ${inclusion[1] === ']' ? '≤' : '<'} ${max}`;
  return (
    <Notes warnings={more.warnings}>
      <span class="lead">{more.id}</span>
      <code>{query ?? (is === undefined ? lower + subject + upper : `${subject} is ${is}`)}</code>
      {more.group && <Tag>group {more.group}</Tag>}
      {more.once && <Tag>once</Tag>}
      {more.hysteresis && <Tag>hysteresis {more.hysteresis}</Tag>}
      {more.paths && <Tag>on {more.paths.join(' ')}</Tag>}
    </Notes>
  );
}
