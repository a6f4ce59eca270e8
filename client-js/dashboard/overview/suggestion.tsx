import { address, isShared, send } from '../api.js';
import { count, counted, outOf, percent, ratio } from '../format.js';
import { useAction, useReport } from '../hooks.js';
import { go, useRoute } from '../navigation/route.js';
import { Choice, Field, Form } from '../parts/form.js';
import { Outcome, Panel } from '../parts/panel.js';
import { Snippet } from '../parts/snippet.js';
import { countColumn, Share, Table } from '../parts/table.js';
import type { Boundary, Filter, LadderStep, Suggestion as Suggested } from '../types.js';
import { cssOf, tailwindOf } from './ladder-text.js';

interface SuggestionProps {
  filter: Filter;
  /** The group to compare with. */
  group?: string;
  /** All that the site has. */
  boundaries: Boundary[];
  revision: number;
  onApply(): void;
}

const TITLE = 'Suggested breakpoints';
const ABOUT =
  'The ladder with the fewest views within 10 px of an edge. Each step has at least 5% of the views, and ends by twice the width at which it starts.';
const sizes = [['auto', 'As many as in use'], ...[...'2345678'].map((steps) => [steps, steps])] as [string, string][];

export function Suggestion(props: SuggestionProps) {
  const { suggest } = useRoute();
  if (suggest) return <Ladders {...props} size={suggest} />;
  const open = (
    <button type="button" onClick={() => go({ suggest: 'auto' })}>
      Suggest breakpoints
    </button>
  );
  return <Panel title={TITLE} about={ABOUT} tools={open} />;
}

function Ladders({ size, ...props }: SuggestionProps & { size: string }) {
  // The server passes over `_`, which asks again once the boundaries have changed.
  const more = { group: props.group, steps: size === 'auto' ? undefined : size, _: `${props.revision}` };
  const report = useReport<Suggested>('breakpoints', props.filter, more);
  const { data } = report;
  const steps = (ladder: LadderStep['ladder']) => data?.rows.filter((row) => row.ladder === ladder) ?? [];
  const suggested = steps('suggested');

  return (
    <Panel
      title={TITLE}
      about={ABOUT}
      report={report}
      tools={<Choice label="Steps" value={size} options={sizes} onChange={(suggest) => go({ suggest })} />}
    >
      {data && <p role="status">{verdictOf(data, suggested.length, +size)}</p>}
      {suggested.length > 0 && (
        <>
          <div class="pair">
            <Steps title="Suggested" rows={suggested} views={data?.views ?? 0} />
            {data?.group && <Steps title={`Today: ${data.group}`} rows={steps('present')} views={data.views} />}
          </div>
          <div class="pair">
            <div>
              <h3>CSS</h3>
              <Snippet text={cssOf(suggested)} button="Copy CSS" />
            </div>
            <div>
              <h3>Tailwind theme</h3>
              <Snippet text={tailwindOf(suggested)} button="Copy theme" />
              <p class="muted">This replaces all of Tailwind's breakpoints, so your sm: and md: classes move too.</p>
            </div>
          </div>
          {!isShared() && <Apply {...props} steps={suggested} />}
        </>
      )}
    </Panel>
  );
}

function verdictOf({ verdict, views, split, group, presentSplit }: Suggested, steps: number, wanted: number): string {
  if (verdict === 'too-few-views') return `A suggestion takes 500 views, and this selection has ${count(views)}.`;
  if (split === null) return 'These views are too alike in width to need a breakpoint.';
  return [
    steps < wanted && `These views fill only ${steps} steps.`,
    `Its edges are near ${count(split)} of ${counted(views, 'view')} (${percent(ratio(split, views))}).`,
    presentSplit !== null &&
      `Those of ${group} are near ${count(presentSplit)} (${percent(ratio(presentSplit, views))}).`,
    presentSplit !== null && presentSplit <= split && 'So your own ladder does at least as well.',
  ]
    .filter(Boolean)
    .join(' ');
}

function Steps({ title, rows, views }: { title: string; rows: LadderStep[]; views: number }) {
  const name = ({ name, minWidth }: LadderStep) => (
    <>
      {name} <small class="muted">from {minWidth} px</small>
    </>
  );
  return (
    <Table
      label={title}
      rows={rows}
      columns={[
        { title, kind: 'name', cell: name },
        { title: 'Views', kind: 'meter', cell: (row) => <Share of={row.share} counts={outOf(row.views, views)} /> },
        { ...countColumn('Near edge', (row: LadderStep) => row.split), value: undefined },
      ]}
    />
  );
}

function Apply({ filter, boundaries, steps, onApply }: SuggestionProps & { steps: LadderStep[] }) {
  const applying = useAction();
  const apply = async (group: string) => {
    const exists = boundaries.some((boundary) => boundary.group === group);
    if (exists && !confirm(`Replace the members of ${group}? Open pages leave them at once.`)) return;
    const ladder = { group, steps: Object.fromEntries(steps.map((step) => [`${group}-${step.name}`, step.minWidth])) };
    await send('POST', address('api/presets', { site: filter.site }), ladder);
    onApply();
    go({ group });
    return `Applied as ${Object.keys(ladder.steps).join(', ')}.`;
  };

  return (
    <>
      <Form class="fields" onSubmit={(fields) => applying.run(() => apply(fields('group')))}>
        <Field label="Apply as the group" name="group" initial="suggested" required />
        <button type="submit" class="primary">
          Apply
        </button>
      </Form>
      <Outcome of={applying} />
    </>
  );
}
