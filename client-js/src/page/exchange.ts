import type { CrossDetail, Crossing, Snapshot } from '../types.js';
import { later } from './host.js';
import { createPacer, type Pacer } from './pacer.js';
import type { Configuration, Confirmed, Definition, Numbered, Report } from './protocol.js';

const HUB_DEADLINE_MS = 250;

/**
 * Tells the hub and the page's listeners of each crossing once. A report that crosses something is a step with the next
 * number. The hub's crossings carry that number, and a step with no answer is sent again on the next connection.
 */
type Exchange = [
  advance: Advance,
  /** A connection is ready for reports. */
  resume: () => void,
  suspend: () => void,
  fromHub: (crossings: Confirmed) => void,
];

/** Takes a snapshot and what the page's own check found in it. After an edit it makes a step even of no crossings. */
type Advance = (snapshot: Snapshot, crossings: Crossing[], holding: Definition[], configuration: Configuration) => void;

/** `expected` is kept filled with what the page's own check found, and its listeners have not heard yet. */
export function createExchange(
  expected: Numbered[],
  send: (method: 'Report', report: Report, onDone?: () => void) => void,
  announce: (crossings: Crossing[], via: CrossDetail['via']) => void,
  onAnswer: (isAnswered: true) => void,
): Exchange {
  let unanswered: Report[] = [];
  let sequence = 0;
  /** What held at the last step. */
  let told: Definition[] = [];
  /** The ids that have started afresh since then. */
  let initial: string[] = [];
  let pacer: Pacer | undefined;
  let lastConfiguration: Configuration;

  const ids = (boundaries: Definition[]) => boundaries.map((boundary) => boundary.id);

  const answered = (upTo: number) => {
    unanswered = unanswered.filter((sent) => (sent.step?.sequence as number) > upTo);
  };

  const report = (changes: Report) => {
    const { step } = changes;
    send(
      'Report',
      changes,
      step &&
        (() => {
          answered(step.sequence);
          onAnswer(true);
        }),
    );
  };

  const fromPage = (upTo: number) =>
    announce(expected.splice(0, expected.filter((crossing) => crossing.sequence <= upTo).length), 'page');

  const advance: Advance = (snapshot, crossings, holding, configuration) => {
    for (const crossing of crossings)
      if (crossing.initial || told.some((one) => one.id === crossing.id && one.once)) initial.push(crossing.id);

    if (pacer && (crossings.length || configuration !== lastConfiguration)) {
      const step = { sequence: ++sequence, told: ids(told), holds: ids(holding), initial };
      // Sent again, it has no revision: by then the hub may have other boundaries than those that it was made with.
      unanswered.push({ ...snapshot, step });
      pacer(snapshot, configuration.pace, { ...step, revision: configuration.revision });
      told = holding;
      initial = [];
      lastConfiguration = configuration;
    } else pacer?.(snapshot, configuration.pace);

    const number = sequence;
    for (const crossing of crossings) expected.push({ ...crossing, sequence });
    // Never at once: a listener that registers a boundary must not start a second round inside the first.
    if (crossings.length) later(() => fromPage(number), pacer ? HUB_DEADLINE_MS : 0);
  };

  const resume = () => {
    unanswered.map(report);
    pacer = createPacer(report);
  };

  const suspend = () => {
    pacer = undefined;
    fromPage(sequence);
  };

  const fromHub = ([number, ...confirmed]: Confirmed) => {
    answered(number);
    fromPage(number - 1);
    // If the page has already fired a crossing itself, it is not in `expected`. Then `>>> 0` turns the -1 into an
    // index past the end, and nothing is taken.
    const takeTwin = (id: string) =>
      expected.splice(expected.findIndex((one) => one.id === id && one.sequence === number) >>> 0, 1);
    announce(confirmed.flatMap(takeTwin), 'hub');
  };

  return [advance, resume, suspend, fromHub];
}
