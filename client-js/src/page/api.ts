import type { ConnectOptions, CrossDetail, ViewportHub } from '../types.js';
import { toJson } from './host.js';
import { load } from './modules.js';
import type { Definition, Found, Numbered } from './protocol.js';
import { createSession } from './session.js';
import { warn } from './warn.js';

const MAX_WAITING_MESSAGES = 32;

/** Makes the global `viewportHub`, unless a running one is there. */
export function start(url: string, options: ConnectOptions): ViewportHub {
  const existing = window.viewportHub;
  if (existing?.status && existing.status !== 'stopped') return existing;

  // An <a> element does two jobs: it resolves the address, and as an EventTarget it copes with listeners that throw or
  // unsubscribe.
  const events = document.createElement('a');
  events.href = url;
  const hub = events.href.replace(/\/?$/, '/');
  /** The types of event that have ever had a listener. */
  const listened: Record<string, boolean> = {};
  /** The ids that the page's listeners know to hold. */
  let announced: string[] = [];
  /** What the page's own check has found, and its listeners have not heard yet. */
  const expected: Numbered[] = [];
  /** Until the first evaluation, the attribute that the server put on <html> is left alone. */
  let isEvaluated: boolean | undefined;
  let waiting: [name: string, data: unknown][] = [];
  let onReady!: () => void;
  const ready = new Promise<void>((resolve) => {
    onReady = resolve;
  });

  const emit = (type: string, detail: unknown, target: EventTarget = events) =>
    target.dispatchEvent(new CustomEvent(type, { detail }));

  const subscribe = <Detail>(type: string, listener: (detail: Detail) => void) => {
    const handle = (event: Event) => listener((event as CustomEvent<Detail>).detail);
    listened[type] = true;
    events.addEventListener(type, handle);
    return () => events.removeEventListener(type, handle);
  };

  // Routers strip <html> of attributes that the server did not send, so this also runs when the document changes.
  const markRoot = () => {
    if (isEvaluated && document.documentElement.dataset.viewport !== announced.join(' '))
      document.documentElement.dataset.viewport = announced.join(' ');
  };

  const announce = (crossings: Found[], via: CrossDetail['via']) => {
    // The state changes as a whole before any listener runs, so that a leave's listener sees a group's new member.
    for (const crossing of crossings) {
      announced = crossing.matches ? [...announced, crossing.id] : announced.filter((other) => other !== crossing.id);
      isEvaluated = true;
    }
    markRoot();
    for (const { silent, ...crossing } of crossings) {
      emit(`cross${crossing.id}`, crossing.matches);
      if (!silent) emit('cross', { ...crossing, via }, window);
    }
  };

  const deliver = () => {
    waiting = waiting
      .filter(([name, data]) => !(listened[`message${name}`] && emit(`message${name}`, data)))
      .slice(-MAX_WAITING_MESSAGES);
  };

  const [getStatus, inForce, update, setOwn, stop, identify] = createSession(
    hub,
    options,
    expected,
    announce,
    markRoot,
    (message) => {
      waiting.push(message);
      deliver();
    },
    (isAnswered) => {
      isEvaluated ||= isAnswered;
      markRoot();
      onReady();
    },
    (id) => {
      api.id = id;
    },
  );

  // A boundary that the page has just registered answers at once, ahead of its first crossing.
  const matches = (id: string) =>
    announced.some((other) => other === id) || expected.some((crossing) => crossing.id === id && crossing.initial);

  const api: ViewportHub & { id?: string | undefined } = {
    register(boundary, how) {
      try {
        const { id, element } = boundary;
        const isNode = (element as Element)?.nodeType;
        // The copy is what the hub will see, whatever the caller does with its object later.
        const definition: Definition = JSON.parse(toJson({ ...boundary, element: isNode ? `@${id}` : element }));
        if (isNode) definition.node = () => element as Element;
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
    snapshot: () => ({ overflow: 0, ...update() }),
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
      queueMicrotask(deliver);
      return subscribe(`message${name}`, listener);
    },
    remember: (consent) => load(hub, 'cookie.js').then((cookie) => cookie.remember(consent), warn),
    get status() {
      return getStatus();
    },
    ready,
    stop,
    identify,
  };

  if (options.cookie != null) api.remember(options.cookie);
  window.viewportHub = api;
  emit('viewporthub', api, window);
  return api;
}
