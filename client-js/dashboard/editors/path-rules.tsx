import { useEffect, useRef } from 'preact/hooks';
import type { PathRule } from '../types.js';

interface Props {
  rules: PathRule[];
  onChange(rules: PathRule[]): void;
}

export function PathRules({ rules, onChange }: Props) {
  const splice = (start: number, count: number, ...added: PathRule[]) =>
    onChange([...rules.slice(0, start), ...added, ...rules.slice(start + count)]);

  return (
    <fieldset class="rules">
      <legend>Path rules</legend>
      <p class="muted">The first that matches decides what is stored. A * stands for any text.</p>
      {rules.map((rule, index) => {
        const above = rules[index - 1];
        return (
          <Rule
            // biome-ignore lint/suspicious/noArrayIndexKey: a rule has no id, and its row keeps no state.
            key={index}
            number={index + 1}
            rule={rule}
            onChange={(edited) => splice(index, 1, edited)}
            onRemove={() => splice(index, 1)}
            onRaise={above && (() => splice(index - 1, 2, rule, above))}
          />
        );
      })}
      <button type="button" onClick={() => onChange([...rules, { match: '' }])}>
        Add a rule
      </button>
    </fieldset>
  );
}

/** The rules as the server takes them; undefined for none. Those that were not edited stay exactly as they came. */
export const toSave = (rules: PathRule[]): PathRule[] | undefined =>
  rules.length === 0
    ? undefined
    : rules.map(({ match, as, record }) => ({
        match: match.trim(),
        as: (record !== false && as?.trim()) || undefined,
        record,
      }));

interface RuleProps {
  number: number;
  rule: PathRule;
  onChange(rule: PathRule): void;
  onRemove(): void;
  onRaise?(): void;
}

function Rule({ number, rule, onChange, onRemove, onRaise }: RuleProps) {
  const isRecorded = rule.record !== false;
  const row = useRef<HTMLDivElement>(null);
  // Only a rule that was just added comes with no paths.
  useEffect(() => row.current?.querySelector<HTMLInputElement>(':required:placeholder-shown')?.focus(), []);

  const text = (label: string, field: 'match' | 'as', example: string, disabled = false) => (
    <label class="field">
      {label}
      <input
        type="text"
        aria-label={`${label}, rule ${number}`}
        value={disabled ? '' : (rule[field] ?? '')}
        placeholder={example}
        required={field === 'match'}
        pattern="\s*(/.*)?"
        title="Start with a slash."
        disabled={disabled}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => onChange({ ...rule, [field]: event.currentTarget.value })}
      />
    </label>
  );

  return (
    <div class="fields" ref={row}>
      {text('Paths', 'match', '/product/*')}
      {text('Stored as', 'as', isRecorded ? 'The path itself' : 'Nothing', !isRecorded)}
      <div class="tools">
        <label class="check">
          <input
            type="checkbox"
            aria-label={`Record, rule ${number}`}
            checked={isRecorded}
            onChange={(event) => onChange({ ...rule, record: event.currentTarget.checked ? undefined : false })}
          />
          Record
        </label>
        <button type="button" class="quiet" aria-label={`Up, rule ${number}`} disabled={!onRaise} onClick={onRaise}>
          Up
        </button>
        <button type="button" class="quiet" aria-label={`Remove rule ${number}`} onClick={onRemove}>
          Remove
        </button>
      </div>
    </div>
  );
}
