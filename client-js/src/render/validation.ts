// ASP.NET Core's templates validate forms with jQuery Validate, whose unobtrusive adapter reads the rules only as the page opens.

interface Rules {
  rules: Record<string, unknown>;
  messages: Record<string, unknown>;
}

interface Validator {
  settings: Rules;
  invalid: Record<string, unknown>;
  element(field: Element): boolean;
}

interface JQuery {
  data(element: Element, key: 'validator'): Validator | undefined;
  data(element: Element, key: 'unobtrusiveValidation'): { options: Rules };
  validator?: { unobtrusive?: { parse(form: Element): void; parseElement(field: Element, skipAttach: boolean): void } };
}

const fieldsOf = (region: Element) => [...region.querySelectorAll<HTMLInputElement>('form [data-val=true]')];

const rulesOf = (field: Element) =>
  [...field.attributes]
    .filter(({ name }) => /^(data-val|name$)/.test(name))
    .map(({ name, value }) => `${name}=${value}`)
    .sort()
    .join();

/** Call it before a morph, and what it returns afterwards. It does nothing on a page without that library. */
export function noteValidation(region: Element): (() => void) | undefined {
  const { jQuery } = window as { jQuery?: JQuery };
  const adapter = jQuery?.validator?.unobtrusive;
  if (!adapter) return;
  const before = new Map(fieldsOf(region).map((field) => [field, rulesOf(field)]));

  return () => {
    for (const field of fieldsOf(region)) {
      const form = field.closest('form') as Element;
      const validator = jQuery.data(form, 'validator');
      if (!validator) {
        adapter.parse(form);
        continue;
      }

      // Field by field, since a new validator would lose what the page has set on this one.
      if (before.get(field) !== rulesOf(field)) {
        adapter.parseElement(field, true);
        const { options } = jQuery.data(form, 'unobtrusiveValidation');
        validator.settings.rules[field.name] = options.rules[field.name];
        validator.settings.messages[field.name] = options.messages[field.name];
      }
      // The morph has removed its message.
      if (before.has(field) && validator.invalid[field.name]) validator.element(field);
    }
  };
}
