import { useMemo, useSyncExternalStore } from 'react';
import type { Size } from '../types.js';
import type { Stop } from './observe.js';

/** Starts calling `onChange` whenever something may have changed. */
type Watch = (onChange: () => void) => Stop;

/**
 * Plain data from outside React. The component renders again, and gets a new object, only when the data differs.
 * `readOnServer` also serves while hydrating.
 */
export function useData<Data>(watch: Watch, read: () => Data, readOnServer: () => Data): Data {
  const json = useSyncExternalStore(
    watch,
    () => JSON.stringify([read()]),
    () => JSON.stringify([readOnServer()]),
  );
  return useMemo(() => JSON.parse(json)[0], [json]);
}

type Sampler = [watch: Watch, read: () => Size];

/** Holds a size still between the moments that `watch` picks, however often it is read. */
export function createSampler(measure: () => Size, watch: Watch): Sampler {
  let size: Size | undefined;
  return [
    (onChange) => {
      const sample = () => {
        size = measure();
        onChange();
      };
      // The size may have changed since the render, perhaps because of that render.
      sample();
      return watch(sample);
    },
    () => (size ??= measure()),
  ];
}
