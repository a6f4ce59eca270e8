import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { address, replaceUnchanged, send } from '../api.js';
import { useAction } from '../hooks.js';
import { Check, Choice, Field, type Fields, Form, listOf, numberOrText } from '../parts/form.js';
import { Problem } from '../parts/panel.js';
import type { Boundary } from '../types.js';

interface BoundaryDialogProps {
  site: string;
  /** Undefined for a new one. */
  saved?: Boundary;
  onSave(): void;
  onClose(): void;
}

const kinds = [
  'width',
  'height',
  'scrollTop',
  'scrollPercent',
  'scrollDepth',
  'overflow',
  'inView',
  'seenFor',
  'idleFor',
  'visible',
  'loaded',
  'orientation',
  'query',
];

const states: Record<string, string> = {
  visible: 'true or false',
  loaded: 'loading, interactive or complete',
  orientation: 'portrait or landscape',
};

/** What a metric's number is, and an example of a lower end, for the metrics that are no size. */
const meanings: Record<string, [meaning: string, example: string]> = {
  scrollPercent: ['The percentage of the way down that the page has been scrolled.', '75'],
  scrollDepth: ['The percentage of the page that has been on screen.', '75'],
  overflow: ['The pixels by which the page can be scrolled sideways.', '2'],
  inView: ['The percentage of the element that is on screen.', '50'],
  seenFor: ['The longest unbroken time, in seconds, with half of the element on screen.', '1'],
  idleFor: ['The seconds since the last input or scroll.', '30'],
};

export function BoundaryDialog({ site, saved, onSave, onClose }: BoundaryDialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const saving = useAction();
  const [kind, setKind] = useState(saved?.query ? 'query' : (saved?.metric ?? 'width'));
  const isNumeric = kind !== 'query' && !states[kind];
  const close = () => dialog.current?.close();
  useLayoutEffect(() => dialog.current?.showModal(), []);

  const save = async (fields: Fields) => {
    const edited = read(fields, kind, saved);
    if (saved)
      await replaceUnchanged(address(`api/boundaries/${encodeURIComponent(saved.id)}`, { site }), saved, edited);
    else await send('POST', address('api/boundaries', { site }), edited);
    onSave();
    close();
    return undefined;
  };

  return (
    <dialog ref={dialog} class="panel" aria-labelledby="boundary-title" onClose={onClose}>
      <h2 id="boundary-title">{saved ? `Edit ${saved.id}` : 'Add a boundary'}</h2>
      <Form onSubmit={(fields) => saving.run(() => save(fields).catch(withLabels))}>
        <div class="grid">
          {!saved && <Field label="Id" name="id" example="tablet" required wide />}
          <Choice
            label="Looks at"
            value={kind}
            options={kinds.map((one) => [one, one === 'query' ? 'a media query' : one])}
            onChange={setKind}
          />
          <Field label="Group" name="group" initial={saved?.group} example="None" />
          {meanings[kind] && <p class="muted wide">{meanings[kind][0]} Type plain numbers, with no unit.</p>}
          {kind === 'query' && (
            <Field label="Media query" name="query" initial={saved?.query} example="(hover: none)" required wide />
          )}
          {states[kind] && (
            <Field label={`Is (${states[kind]})`} name="is" initial={`${saved?.is ?? ''}`} required wide />
          )}
          {isNumeric && (
            <Field
              label="From"
              name="min"
              initial={saved?.at ?? saved?.min}
              example={meanings[kind]?.[1] ?? '768 or 48rem'}
            />
          )}
          {isNumeric && <Field label="Up to" name="max" initial={saved?.max} example="No end" />}
          {isNumeric && (
            <Field
              label="Ends included"
              name="inclusion"
              initial={saved?.inclusion}
              example="[) is only From; [] both"
            />
          )}
          {isNumeric && <Field label="Hysteresis" name="hysteresis" initial={saved?.hysteresis} example="0" />}
          {(kind === 'width' || kind === 'height') && (
            <Field label="Of the element" name="element" initial={saved?.element} example="The viewport" wide />
          )}
          {(kind === 'inView' || kind === 'seenFor') && (
            <Field label="Of the element" name="element" initial={saved?.element} example="#signup" required wide />
          )}
          <Field label="Paths" name="paths" initial={saved?.paths?.join(' ')} example="All, or such as /blog/*" wide />
          <Field
            label="Data (JSON)"
            name="data"
            initial={JSON.stringify(saved?.data)}
            example='{ "columns": 3 }'
            wide
          />
        </div>
        <Check label="Once entered, it holds until the page view ends" name="once" initial={saved?.once} />
        <Problem error={saving.error} />
        <div class="actions">
          <button type="button" onClick={close}>
            Cancel
          </button>
          <button type="submit" class="primary">
            Save
          </button>
        </div>
      </Form>
    </dialog>
  );
}

function read(fields: Fields, kind: string, saved?: Boundary): Boundary {
  const text = (name: string) => fields(name) || undefined;
  const isThreshold = !text('max') && !text('inclusion') && saved?.min === undefined;
  return {
    id: saved?.id ?? fields('id'),
    metric: kind === 'query' ? undefined : kind,
    query: text('query'),
    is: { true: true, false: false }[fields('is')] ?? text('is'),
    [isThreshold ? 'at' : 'min']: numberOrText(fields('min')),
    max: numberOrText(fields('max')),
    inclusion: text('inclusion'),
    hysteresis: numberOrText(fields('hysteresis')),
    element: text('element'),
    group: text('group'),
    // A pattern may have a space or a comma of its own, which only retyping the list should split.
    paths: fields('paths') === saved?.paths?.join(' ') ? saved.paths : listOf(fields('paths')),
    data: parseData(text('data')),
    once: !!text('once'),
  };
}

/** The server names a field as the API does. */
function withLabels({ message }: Error): never {
  throw new Error(message.replace(/\b(at|min|max)(?= must )/g, (field) => (field === 'max' ? '“Up to”' : '“From”')));
}

function parseData(json?: string): unknown {
  try {
    return json && JSON.parse(json);
  } catch (error) {
    throw new Error(`data is not valid JSON: ${(error as Error).message}`);
  }
}
