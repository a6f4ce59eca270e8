import { useState } from 'preact/hooks';
import { address, get, send } from '../api.js';
import { useAction, useLoad } from '../hooks.js';
import { Choice, Field, type Fields, Form, listOf, numberOrText } from '../parts/form.js';
import { Outcome, Panel, Problem } from '../parts/panel.js';
import { Tag } from '../parts/table.js';
import type { Boundary } from '../types.js';

interface PresetsProps {
  site: string;
  onApply(): void;
}

export const Presets = (props: PresetsProps) => (
  <div class="pair">
    <ReadyMade {...props} />
    <Ladder {...props} />
  </div>
);

function ReadyMade({ site, onApply }: PresetsProps) {
  const presets = useLoad(() => get<{ name: string; boundaries: Boundary[] }[]>('api/presets'), []);
  const applying = useAction();
  const [name, setName] = useState('devices');
  const apply = async (fields: Fields) => {
    await send('POST', address(`api/presets/${name}`, { site, prefix: fields('prefix') }));
    onApply();
    return `Applied ${name}.`;
  };

  return (
    <Panel title="Presets" about="A preset replaces the members of its group.">
      <Problem error={presets.error} />
      <Form class="fields" onSubmit={(fields) => applying.run(() => apply(fields))}>
        <Choice
          label="Preset"
          value={name}
          options={presets.data?.map((one) => [one.name, one.name]) ?? []}
          onChange={setName}
        />
        <Field label="Prefix for its ids" name="prefix" example="None" />
        <button type="submit">Apply preset</button>
      </Form>
      <div class="notes">
        {presets.data
          ?.find((preset) => preset.name === name)
          ?.boundaries.map(({ id, at, min = at }) => (
            <Tag key={id}>
              {id} from {min}
            </Tag>
          ))}
      </div>
      <Outcome of={applying} />
    </Panel>
  );
}

function Ladder({ site, onApply }: PresetsProps) {
  const applying = useAction();
  const apply = async (fields: Fields) => {
    const steps = listOf(fields('steps').replace(/\s*=\s*/g, '='))?.map((step) => step.split('=')) ?? [];
    const ladder = {
      group: fields('group'),
      steps: Object.fromEntries(steps.map(([id, from = '']) => [id, numberOrText(from) ?? ''])),
    };
    await send('POST', address('api/presets', { site }), ladder);
    onApply();
    return `Applied ${ladder.group}.`;
  };

  return (
    <Panel title="A ladder of your own" about="Each step holds from its width up to the next one's.">
      <Form class="fields" onSubmit={(fields) => applying.run(() => apply(fields))}>
        <Field label="Name of the group" name="group" example="layout" required />
        <Field label="Steps" name="steps" example="narrow=0, medium=600, wide=64rem" required wide />
        <button type="submit">Apply ladder</button>
      </Form>
      <Outcome of={applying} />
    </Panel>
  );
}
