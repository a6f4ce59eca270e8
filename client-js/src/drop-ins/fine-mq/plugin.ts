// Vue is never imported: this entry point must also load where Vue is not installed.
import type {} from 'vue';
import { createInstance, type FineMediaQueries, type MatchingAliases } from './instance.js';
import type { Aliases } from './queries.js';

export interface FineMqOptions {
  /** `{ sm: 680, md: [681, 1024], lg: [1025] }` unless given. */
  aliases?: Aliases;
  /** What matches on the server and while hydrating. */
  defaultMatchingAliases?: MatchingAliases;
  /** Another name for `defaultMatchingAliases`. */
  defaultMatchedMediaQueries?: MatchingAliases;
}

interface Properties {
  readonly $mq: MatchingAliases;
  /** The alias that most recently began to match. Never a modifier. */
  readonly $mqLastActiveAlias: string | null;
  readonly $lastActiveAlias: string | null;
  readonly $fineMq: FineMediaQueries;
}

declare module 'vue' {
  interface ComponentCustomProperties extends Properties {}
}

/** What the plugin needs of a Vue 3 app, or of Vue 2's constructor. */
interface Vue {
  config: object;
  prototype?: object;
  mixin(options: object): unknown;
  onUnmount?(cleanup: () => void): void;
}

interface Component {
  $data?: { fineMqState?: { view: View } };
  /** Vue 3's. */
  $?: { vnode: { el: Node | null } };
  /** Vue 2's. */
  $vnode?: { elm?: Node };
}

interface View {
  matching: MatchingAliases;
  last: string | null;
}

function nextView(matching: MatchingAliases, before?: View): View {
  const entered = Object.keys(matching).filter((name) => matching[name] && !before?.matching[name]);
  const last = entered.filter((name) => !/[+!]$/.test(name)).pop() ?? before?.last;
  return { matching: { ...matching }, last: last && last in matching ? last : null };
}

function install(vue: Vue, options: FineMqOptions = {}): void {
  const { aliases = { sm: 680, md: [681, 1024], lg: [1025] } } = options;
  const defaults = options.defaultMatchingAliases ?? options.defaultMatchedMediaQueries ?? {};
  const publish = () => {
    state().view = nextView(fineMq.mq.matchingAliases, state().view);
  };
  const fineMq = createInstance(aliases, defaults, publish);

  // Vue makes the state reactive as the data of the first component.
  const plain = { view: nextView(fineMq.mq.matchingAliases) };
  let host: Component | undefined;
  const state = () => host?.$data?.fineMqState ?? plain;

  const hydrating = new WeakSet<Component>();
  const asOnServer = ({ matching }: View) =>
    nextView(Object.fromEntries(Object.keys(matching).map((name) => [name, !!defaults[name]])));

  const expose = (target: object) => {
    const view = () => (hydrating.has(target) ? asOnServer(state().view) : state().view);
    const last = { get: () => view().last };
    Object.defineProperties(target, {
      $mq: { get: () => view().matching },
      $mqLastActiveAlias: last,
      $lastActiveAlias: last,
      $fineMq: { get: () => fineMq },
    });
  };

  expose(vue.prototype ?? (vue.config as { globalProperties: object }).globalProperties);
  vue.mixin({
    beforeCreate(this: Component) {
      host ??= this;
      // A component has an element before it is mounted only when it hydrates.
      const serverElement = vue.prototype ? serverElementInVue2(this) : this.$?.vnode.el;
      if (!serverElement) return;
      hydrating.add(this);
      expose(this);
    },
    data(this: Component) {
      return this === host ? { fineMqState: plain } : {};
    },
    mounted(this: Component) {
      if (hydrating.delete(this)) publish();
    },
  });
  vue.onUnmount?.(() => {
    fineMq.off();
    for (const alias in fineMq.mq.aliases) fineMq.removeAlias(alias);
  });
}

const serverElementInVue2 = ({ $vnode }: Component) =>
  $vnode ? $vnode.elm : globalThis.document?.querySelector('[data-server-rendered]');

/** For `app.use` in Vue 3, and `Vue.use` in Vue 2.7. */
export const FineMqPlugin = { install };
