import { go, useRoute } from '../navigation/route.js';
import { Choice } from '../parts/form.js';

/** The group that the address names, or else the first; and a field to choose another, if there is one. */
export function useGroup(groupsOfRows: (string | null)[]) {
  const route = useRoute();
  const groups = [...new Set(groupsOfRows)].filter((name) => name !== null);
  const group = groups.find((name) => name === route.group) ?? groups[0];
  const choice = groups.length > 1 && (
    <Choice
      label="Group"
      value={group ?? ''}
      options={groups.map((name) => [name, name])}
      onChange={(name) => go({ group: name })}
    />
  );
  return { group, choice };
}
