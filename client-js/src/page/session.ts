import type { ConnectOptions, CrossDetail, Snapshot, Status } from '../types.js';
import { type Announcer, createAnnouncer } from './announcer.js';
import { createCheck } from './check.js';
import { followPage } from './lifecycle.js';
import { createMeasure } from './measure.js';
import { createMedia } from './media.js';
import { createPacer, type Pacer } from './pacer.js';
import type { Configuration, Definition, HubCall } from './protocol.js';
import { createSocket } from './socket.js';

export interface Session extends Pick<Announcer, 'announced' | 'expected'> {
  getStatus(): Status;
  /** The site's boundaries, then those of the page's own that take neither an id nor a group of the site's. */
  inForce(): Definition[];
  isSites(id: string): boolean;
  /** Measures, checks, and reports when that is due. */
  update(): Snapshot;
  /** These change the page's own boundaries, and tell the hub if it is there. */
  addOwn(boundary: Definition): void;
  removeOwn(id: string): void;
  stop(): void;
}

/** Keeps the page and the hub in step, over any number of connections. docs/protocol.md describes the exchange. */
export function createSession(
  hub: string,
  { site, scrollRoot }: ConnectOptions,
  own: Map<string, Definition>,
  onCross: (detail: CrossDetail) => void,
  onMessage: (name: string, data: unknown) => void,
  onReady: () => void,
): Session {
  const key = `${crypto.getRandomValues(new Uint32Array(4))}`;
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const holding = new Map<string, Definition>();
  /** What the hub last said holds, which is what its handlers believe. */
  const told = new Set<string>();
  /** The ids that the hub had evaluated when the last connection ended. */
  let known: string[] | undefined;
  let configuration: Configuration = { boundaries: [], pace: 0, probes: {} };
  let status: Status = 'connecting';
  /** There while the hub is. */
  let pacer: Pacer | undefined;
  /** While a barrier is out, the hub's crossings are twins of ones that the page fired itself. */
  let barriers = 0;

  const isSites = (value: string | undefined, field: 'id' | 'group' = 'id') =>
    configuration.boundaries.some((boundary) => value && boundary[field] === value);

  const inForce = () => [
    ...configuration.boundaries,
    ...[...own.values()].filter(({ id, group }) => !isSites(id) && !isSites(group, 'group')),
  ];

  const update = (urgent?: boolean, leaving?: boolean): Snapshot => {
    const boundaries = inForce();
    const snapshot = measure(boundaries, configuration.probes, leaving);
    const crossings = signal.aborted ? [] : check(boundaries, snapshot);
    if (crossings.length) expect(crossings, status === 'offline');
    pacer?.(snapshot, crossings.length > 0 || urgent, configuration.pace);
    return snapshot;
  };
  const onChange = () => update();

  const sendBarrier = () => {
    barriers++;
    invoke('Report', {}, () => barriers--);
  };

  // A boundary that the hub refuses is dropped, or page and hub would disagree from then on.
  const register = (boundary: Definition) =>
    invoke('Register', boundary, (error) => error && own.get(boundary.id) === boundary && removeOwn(boundary.id));

  const removeOwn = (id: string) => {
    own.delete(id);
    if (pacer) invoke('Unregister', id);
    update();
  };

  const resume = () => {
    status = 'connected';
    update();
    own.forEach(register);
    invoke('Resume', { known, told: [...told], holds: [...holding.keys()] });
    pacer = createPacer((changes) => invoke('Report', changes));
    update();
    if (known) sendBarrier();
    else invoke('Report', {}, onReady);
  };

  const receive = ({ target, arguments: values }: HubCall) => {
    if (target === 'configure') {
      [configuration] = values;
      // At once, since the hub cannot evaluate a new element boundary before it has the element's size.
      if (pacer) update(true);
      else resume();
    }
    if (target === 'cross') {
      for (const { id, matches } of values[0]) {
        if (matches) told.add(id);
        else told.delete(id);
      }
      if (!barriers) fromHub(values[0]);
    }
    if (target === 'message') onMessage(...values);
  };

  const onClose = () => {
    if (pacer) known = inForce().map((boundary) => boundary.id);
    pacer = undefined;
    barriers = 0;
    status = signal.aborted ? 'stopped' : 'offline';
    if (!signal.aborted) fromPage();
    expected.length = 0;
    onReady();
  };

  const onLeave = () => {
    update(true, true);
    close();
  };

  const { matchesQuery, readFeatures } = createMedia(onChange, signal);
  const measure = createMeasure(readFeatures, scrollRoot, onChange, signal);
  const check = createCheck(holding, matchesQuery);
  const { open, close, invoke } = createSocket(hub, site, key, receive, onClose);
  const { announced, expected, expect, fromHub, fromPage } = createAnnouncer(onCross, () => pacer && sendBarrier());
  followPage(onChange, open, onLeave, signal);

  return {
    announced,
    expected,
    getStatus: () => status,
    inForce,
    isSites,
    update,
    addOwn(boundary) {
      own.set(boundary.id, boundary);
      if (pacer) register(boundary);
      update(true);
    },
    removeOwn,
    stop() {
      lifetime.abort();
      onLeave();
    },
  };
}
