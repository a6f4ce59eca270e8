import type { ConnectOptions, CrossDetail, ViewportHub } from '../types.js';
import type { Definition } from './protocol.js';
import { createSession } from './session.js';
import { warn } from './warn.js';

/** Makes the global `viewportHub`, unless a running one is there. `hub` ends with a slash. */
export function start(hub: string, options: ConnectOptions): ViewportHub {
  const existing = window.viewportHub;
  if (existing?.status && existing.status !== 'stopped') return existing;

  const own = new Map<string, Definition>();
  const silent = new Map<string, boolean | undefined>();
  // An EventTarget already copes with listeners that throw, or that unsubscribe while it calls them.
  const events = new EventTarget();
  let onReady!: () => void;
  const ready = new Promise<void>((resolve) => {
    onReady = resolve;
  });

  const emit = (type: string, detail: unknown, target = events) =>
    target.dispatchEvent(new CustomEvent(type, { detail }));

  const subscribe = <Detail>(type: string, listener: (detail: Detail) => void) => {
    const handle = (event: Event) => listener((event as CustomEvent<Detail>).detail);
    events.addEventListener(type, handle);
    return () => events.removeEventListener(type, handle);
  };

  const onCross = (detail: CrossDetail) => {
    const { id } = detail;
    emit(`cross${id}`, detail.matches);
    if (!silent.get(id) || isSites(id)) emit('cross', detail, window);
  };
  const onMessage = (name: string, data: unknown) => emit(`message${name}`, data);

  const { announced, expected, getStatus, inForce, isSites, update, addOwn, removeOwn, stop } = createSession(
    hub,
    options,
    own,
    onCross,
    onMessage,
    onReady,
  );

  // A boundary that the page has just registered answers at once, ahead of its first crossing.
  const matches = (id: string) =>
    announced.has(id) || (own.has(id) && expected.some((crossing) => crossing.id === id && crossing.initial));

  const api: ViewportHub = {
    register(boundary, how) {
      try {
        const { id, element } = boundary;
        const isNode = (element as Element)?.nodeType;
        // The copy is what the hub will see, whatever the caller does with its object later.
        const definition: Definition = JSON.parse(
          JSON.stringify({ ...boundary, element: isNode ? `@${id}` : element }),
        );
        if (isNode) definition.getElement = () => element as Element;
        silent.set(id, how?.silent);
        addOwn(definition);
      } catch (error) {
        warn(error);
        removeOwn(boundary?.id);
      }
    },
    unregister: removeOwn,
    matches,
    active: (group) => inForce().find((boundary) => boundary.group === group && matches(boundary.id))?.id ?? null,
    snapshot: () => ({ ...update() }),
    watch(id, listener) {
      let last: boolean | undefined;
      const notify = (now: boolean) => {
        if (now === last) return;
        last = now;
        listener(now);
      };
      const unsubscribe = subscribe(`cross${id}`, notify);
      notify(matches(id));
      return unsubscribe;
    },
    on: (name, listener) => subscribe(`message${name}`, listener),
    remember: (consent) =>
      import(/* @vite-ignore */ /* webpackIgnore: true */ `${hub}viewport-hub/cookie.js`).then(
        (cookie) => cookie.remember(consent),
        warn,
      ),
    get status() {
      return getStatus();
    },
    ready,
    stop,
  };

  if (options.cookie != null) api.remember(options.cookie);
  window.viewportHub = api;
  emit('viewporthub', api, window);
  return api;
}
