import {
  type App,
  computed,
  getCurrentInstance,
  getCurrentScope,
  hasInjectionContext,
  type InjectionKey,
  inject,
  type MaybeRefOrGetter,
  onMounted,
  onScopeDispose,
  type Ref,
  shallowRef,
  toValue,
  triggerRef,
} from 'vue';
import type { FirstRender, FirstValues, KnownSnapshot, Question } from './first-render.js';
import { activeMember, boundaryState, snapshotPart } from './questions.js';

export type { FirstRender, KnownSnapshot };

const firstRenderKey = 'viewport-hub' as unknown as InjectionKey<FirstValues>;

/** `app.use(ViewportPlugin, firstRender)` hands the server's first-render values to the composables. */
export const ViewportPlugin = {
  install(app: App, firstRender: FirstValues = {}): void {
    app.provide(firstRenderKey, firstRender);
  },
};

function useAnswer<Answer>(ask: () => Question<Answer>): Readonly<Ref<Answer>> {
  const first = hasInjectionContext() ? inject(firstRenderKey, {}) : {};
  const inBrowser = typeof document !== 'undefined';
  // A component has an element before it is mounted only when it hydrates.
  const hydrating = !!getCurrentInstance()?.vnode.el;
  const source = shallowRef<'inPage' | 'onServer'>(inBrowser && !hydrating ? 'inPage' : 'onServer');

  if (hydrating) onMounted(() => (source.value = 'inPage'));
  if (inBrowser) {
    const stop = ask().watch(() => triggerRef(source));
    if (getCurrentScope()) onScopeDispose(stop);
  }

  // The answer goes through JSON, so that an equal object triggers no update.
  const json = computed(() => JSON.stringify(ask()[source.value](first)));
  return computed(() => JSON.parse(json.value));
}

/** Whether the boundary holds. */
export const useBoundary = (id: MaybeRefOrGetter<string>): Readonly<Ref<boolean>> =>
  useAnswer(() => boundaryState(toValue(id)));

/** The id of the group's member that holds. */
export const useActive = (group: MaybeRefOrGetter<string>): Readonly<Ref<string | null>> =>
  useAnswer(() => activeMember(toValue(group)));

/** The snapshot; null while neither the server nor a connection has given one. */
export function useSnapshot(): Readonly<Ref<KnownSnapshot | null>>;
/** Plain data that `select` takes from the snapshot. The ref changes only when that does. */
export function useSnapshot<Part>(select: (snapshot: KnownSnapshot) => Part): Readonly<Ref<NonNullable<Part> | null>>;
export function useSnapshot(select?: (snapshot: KnownSnapshot) => unknown): Readonly<Ref<unknown>> {
  return useAnswer(() => snapshotPart(select));
}
