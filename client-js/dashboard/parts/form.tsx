import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Gives a field's text by its name, trimmed; empty if the form has no such field. */
export type Fields = (name: string) => string;

interface FormProps {
  class?: string;
  onSubmit(fields: Fields, form: HTMLFormElement): void;
  children: ComponentChildren;
}

export const Form = ({ onSubmit, ...rest }: FormProps) => (
  <form
    {...rest}
    onSubmit={(event) => {
      event.preventDefault();
      const data = new FormData(event.currentTarget);
      onSubmit((name) => `${data.get(name) ?? ''}`.trim(), event.currentTarget);
    }}
  />
);

interface FieldProps {
  label: string;
  name: string;
  initial?: string | number | null;
  example?: string;
  type?: 'text' | 'password';
  /** The id of a datalist. */
  list?: string;
  required?: boolean;
  wide?: boolean;
}

export const Field = ({ label, initial, example, wide, type, ...input }: FieldProps) => (
  <label class={wide ? 'field wide' : 'field'}>
    {label}
    <input
      {...input}
      type={type as 'text'}
      defaultValue={`${initial ?? ''}`}
      placeholder={example}
      autocomplete={type === 'password' ? 'current-password' : 'off'}
      autocapitalize="off"
      spellcheck={false}
    />
  </label>
);

interface SyncedFieldProps {
  label: string;
  value: string;
  name?: string;
  example?: string;
  type?: 'search' | 'date' | 'text';
  wide?: boolean;
  onChange?(value: string): void;
  onBlur?(): void;
}

/** Shows `value` whenever that changes, as it does on Back, and in between leaves alone what is being typed. */
export function SyncedField({
  label,
  value,
  name,
  example,
  type = 'search',
  wide,
  onChange,
  onBlur,
}: SyncedFieldProps) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current && input.current.value !== value) input.current.value = value;
  }, [value]);
  return (
    <label class={wide ? 'field wide' : 'field'}>
      {label}
      <input
        ref={input}
        name={name}
        type={type as 'text'}
        placeholder={example}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onChange={(event) => onChange?.(event.currentTarget.value.trim())}
        onBlur={onBlur}
      />
    </label>
  );
}

export const Check = ({ label, name, initial }: { label: string; name: string; initial?: boolean }) => (
  <label class="check">
    <input type="checkbox" name={name} defaultChecked={initial} />
    {label}
  </label>
);

interface ChoiceProps {
  label: string;
  value: string;
  /** Each a value and its text. */
  options: (readonly [string, string])[];
  onChange(value: string): void;
}

export const Choice = ({ label, value, options, onChange }: ChoiceProps) => (
  <label class="field">
    {label}
    <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  </label>
);

/** The items of a list that was typed with commas or spaces; undefined for none. */
export const listOf = (text: string): string[] | undefined => text.match(/[^\s,]+/g) ?? undefined;

/** A media query that may have been pasted from a stylesheet. */
export const queryOf = (text: string): string => text.replace(/^@media\b|\{$/gi, '').trim();

/** Text that is no number goes to the server as it is, which says what is wrong with it. */
export const numberOrText = (text: string): number | string | undefined =>
  text === '' ? undefined : Number.isFinite(Number(text)) ? Number(text) : text;
