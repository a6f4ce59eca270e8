import type { ConnectOptions, CrossDetail, Crossing, ViewportHub } from '../types.js';
import { toJson } from './host.js';
import { load } from './modules.js';
import type { Definition } from './protocol.js';
import { createSession } from './session.js';
import { warn } from './warn.js';

const MAX_WAITING_MESSAGES = 32;

/** Makes the global `viewportHub`, unless a running one is there. */
export function start(url: string, options: ConnectOptions): ViewportHub {
  const existing = window.viewportHub;
  if (existing?.status && existing.status !== 'stopped') return existing;

  // A link resolves the address. As an EventTarget it also copes with listeners that throw or unsubscribe.
  const events = document.createElement('a');
  events.href = url;
  const hub = events.href.replace(/\/?$/, '/');
  const listened: string[] = [];
  /** The ids that the page's listeners know to hold. */
  let announced: string[] = [];
  /** Until then, what the server has put on <html> stands. */
  let isEvaluated: boolean;
  let waiting: [name: string, data: unknown][] = [];
  let address: string;
  let onReady!: () => void;
  const ready = new Promise<void>((resolve) => {
    onReady = resolve;
  });

  const emit = (type: string, detail: unknown, target: EventTarget = events) =>
    target.dispatchEvent(new CustomEvent(type, { detail }));

  const subscribe = <Detail>(type: string, listener: (detail: Detail) => void) => {
    const handle = (event: Event) => listener((event as CustomEvent<Detail>).detail);
    events.addEventListener(type, handle);
    return () => events.removeEventListener(type, handle);
  };

  const markRoot = () => {
    const text = announced.join(' ');
    if (isEvaluated && document.documentElement.dataset.viewport !== text)
      document.documentElement.dataset.viewport = text;
  };
  // Routers strip <html> of attributes that the server did not send. And without the Navigation API, new content is the
  // best sign of a new route.
  const mutations = new MutationObserver(() => {
    markRoot();
    if (address !== location.href) update();
    address = location.href;
  });

  const announce = (crossings: Crossing[], via: CrossDetail['via']) => {
    // The state changes as a whole before any listener runs, so that a leave's listener sees a group's new member.
    for (const { id, matches } of crossings) {
      announced = matches ? [...announced, id] : announced.filter((other) => other !== id);
      isEvaluated = true;
    }
    markRoot();
    for (const { silent, ...crossing } of crossings as (Crossing & { silent?: boolean })[]) {
      emit(`cross${crossing.id}`, crossing.matches);
      if (!silent) emit('cross', { ...crossing, via }, window);
    }
  };

  const deliver = () => {
    waiting = waiting
      .filter(([name, data]) => !(listened.includes(name) && emit(`message${name}`, data)))
      .slice(-MAX_WAITING_MESSAGES);
  };

  const { expected, getStatus, inForce, update, setOwn, stop } = createSession(
    hub,
    options,
    announce,
    (...message) => {
      waiting.push(message);
      deliver();
    },
    () => {
      isEvaluated ||= getStatus() === 'connected';
      markRoot();
      onReady();
    },
  );

  // A boundary that the page has just registered answers at once, ahead of its first crossing.
  const matches = (id: string) =>
    announced.includes(id) || expected.some((crossing) => crossing.id === id && crossing.initial);

  const api: ViewportHub = {
    register(boundary, how) {
      try {
        const { id, element } = boundary;
        const isNode = (element as Element)?.nodeType;
        // The copy is what the hub will see, whatever the caller does with its object later.
        const definition: Definition = JSON.parse(toJson({ ...boundary, element: isNode ? `@${id}` : element }));
        if (isNode) definition.getElement = () => element as Element;
        definition.isSilent = () => how?.silent;
        setOwn(id, definition);
      } catch (error) {
        warn(error);
        setOwn(boundary?.id);
      }
    },
    unregister: (id) => setOwn(id),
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
    on(name, listener) {
      if (!listened.includes(name)) listened.push(name);
      queueMicrotask(deliver);
      return subscribe(`message${name}`, listener);
    },
    remember: (consent) => load(hub, 'cookie.js').then((cookie) => cookie.remember(consent), warn),
    get status() {
      return getStatus();
    },
    ready,
    stop() {
      mutations.disconnect();
      stop();
    },
  };

  mutations.observe(document, { subtree: true, childList: true, attributeFilter: ['data-viewport'] });
  if (options.cookie != null) api.remember(options.cookie);
  window.viewportHub = api;
  emit('viewporthub', api, window);
  return api;
}
