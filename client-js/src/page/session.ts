import type { ConnectOptions, CrossDetail, Crossing, Snapshot, Status, ViewportHub } from '../types.js';
import { createCheck } from './check.js';
import { createObserver } from './elements.js';
import { createExchange } from './exchange.js';
import { createListen, followPage } from './lifecycle.js';
import { createMeasure } from './measure.js';
import { createMedia, testQuery } from './media.js';
import { createUse } from './modules.js';
import type { Configuration, Definition, HubCall, Numbered } from './protocol.js';
import { createSocket } from './socket.js';
import { unfold } from './unfold.js';
import { warn } from './warn.js';

/** Replaces one of the page's own boundaries or, given none, removes it. */
type SetOwn = (id: string, boundary?: Definition) => void;

// A list takes fewer of the script's bytes than an object.
type Session = [
  getStatus: () => Status,
  /** The site's boundaries, then those of the page's own that take neither an id nor a group of the site's. */
  inForce: () => Definition[],
  /** Measures, checks, and reports when that is due. */
  update: () => Snapshot,
  setOwn: SetOwn,
  stop: () => void,
  identify: ViewportHub['identify'],
];

/** Joins the page's measuring and checking to its connections. docs/reference/protocol.md describes the messages. */
export function createSession(
  hub: string,
  options: ConnectOptions,
  expected: Numbered[],
  announce: (crossings: Crossing[], via: CrossDetail['via']) => void,
  onMutation: () => void,
  onMessage: (message: [name: string, data: unknown]) => void,
  onReady: (isAnswered?: boolean) => void,
  onJoin: (id?: string) => void,
): Session {
  const lifetime = new AbortController();
  const { signal } = lifetime;
  let own: Definition[] = [];
  let configuration: Configuration = { boundaries: [], pace: 0, media: [] };
  let seen: Snapshot | undefined;
  let status: Status = 'connecting';

  const inForce = () => [
    ...configuration.boundaries,
    ...own.filter(
      (mine) =>
        !configuration.boundaries.some((site) => site.id === mine.id || (mine.group && site.group === mine.group)),
    ),
  ];

  const update = (leaving?: boolean): Snapshot => {
    const boundaries = inForce();
    const measured = measure(boundaries, configuration.media, leaving);
    // The size of a printed page or of a hidden frame is not reported, since no visitor sees it.
    const isUnseen = !measured.width || !measured.path || (seen && testQuery('print'));
    if (!isUnseen) seen = (innerWidth > measured.width + 1 && use('scrollbar').steady?.(measured, seen)) || measured;
    // While the snapshot keeps an old size, queries keep their answers too.
    const answer = (query: string, held: boolean) =>
      seen === measured || /print/i.test(query) ? matchesQuery(query) : held;
    if (seen && !signal.aborted) advance(seen, ...check(boundaries, seen, answer), configuration);
    return measured;
  };
  const onChange = () => update();

  // A boundary that the hub refuses is dropped, or page and hub would disagree from then on.
  const register = (boundary: Definition) =>
    invoke('Register', boundary, (error) => error && own.some((other) => other === boundary) && setOwn(boundary.id));

  const setOwn: SetOwn = (id, boundary) => {
    own = own.filter((other) => other.id !== id);
    if (boundary) own.push(boundary);
    // The exchange detects an edit by comparing references, so it needs a new object.
    configuration = { ...configuration };
    if (status === 'connected') {
      if (boundary) register(boundary);
      else invoke('Unregister', id);
    }
    update();
  };

  const receive = ({ target, arguments: values }: HubCall) => {
    if (target === 'configure') {
      const [edit, id] = values;
      configuration = { ...configuration, ...edit, boundaries: unfold(edit.boundaries, configuration.boundaries) };
      if (status !== 'connected') {
        status = 'connected';
        onJoin(id);
        own.map(register);
        resume();
      }
      update();
    }
    if (target === 'cross') fromHub(...values);
    if (target === 'message') onMessage(values);
    if (target === 'warn') warn(...values);
  };

  const onClose = () => {
    status = signal.aborted ? 'stopped' : 'offline';
    if (signal.aborted) expected.length = 0;
    suspend();
    onReady();
  };

  const onLeave = () => {
    update(true);
    close();
  };

  const use = createUse(hub, onChange);
  const listen = createListen(signal);
  const [matchesQuery, readFeatures] = createMedia(onChange, listen);
  const measure = createMeasure(
    readFeatures,
    createObserver(onChange, onMutation, signal),
    options,
    onChange,
    listen,
    use,
    signal,
  );
  const check = createCheck();
  const [open, close, invoke, present] = createSocket(hub, options, receive, onClose);
  const [advance, resume, suspend, fromHub] = createExchange(expected, invoke, announce, onReady);
  followPage(onChange, open, onLeave, listen);

  const stop = () => {
    update(true);
    lifetime.abort();
    update();
    close();
  };

  const identify: ViewportHub['identify'] = (token) => {
    present(token);
    // A site that demands a token may have refused this page, which need not wait for its next attempt.
    if (status === 'offline') open();
  };

  return [() => status, inForce, update, setOwn, stop, identify];
}
