import type { CrossDetail, Crossing, Snapshot } from '../types.js';
import { later } from './host.js';
import { createPacer, type Pacer } from './pacer.js';
import type { Configuration, Confirmed, Definition, Numbered, Report } from './protocol.js';

const HUB_DEADLINE_MS = 250;

/**
 * Tells the hub and the page's listeners of each crossing once. A report that crosses something is a step with the next
 * number. The hub's crossings carry that number, and a step with no answer is sent again on the next connection.
 */
export interface Exchange {
  /** Takes a snapshot and what the page's own check found in it. After an edit it makes a step even of no crossings. */
  advance(snapshot: Snapshot, crossings: Crossing[], holding: Definition[], configuration: Configuration): void;
  /** A connection is ready for reports. */
  resume(): void;
  suspend(): void;
  fromHub(crossings: Confirmed): void;
  /** What the page's own check found, and its listeners have not heard yet. */
  expected: Numbered[];
}

export function createExchange(
  send: (method: 'Report', report: Report, onDone?: () => void) => void,
  announce: (crossings: Crossing[], via: CrossDetail['via']) => void,
  onAnswer: (isAnswered: true) => void,
): Exchange {
  const expected: Numbered[] = [];
  let unanswered: Report[] = [];
  let sequence = 0;
  /** What held at the last step. */
  let told: Definition[] = [];
  /** The ids that have started afresh since then. */
  let initial: string[] = [];
  let pacer: Pacer | undefined;
  let lastConfiguration: Configuration;

  const ids = (boundaries: Definition[]) => boundaries.map(({ id }) => id);

  const answered = (upTo: number) => {
    unanswered = unanswered.filter(({ step }) => (step?.sequence as number) > upTo);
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

  return {
    expected,
    advance(snapshot, crossings, holding, configuration) {
      for (const crossing of crossings)
        if (crossing.initial || told.some(({ id, once }) => once && id === crossing.id)) initial.push(crossing.id);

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
    },
    resume() {
      unanswered.map(report);
      pacer = createPacer(report);
    },
    suspend() {
      pacer = undefined;
      fromPage(sequence);
    },
    fromHub([number, ...confirmed]) {
      answered(number);
      fromPage(number - 1);
      // If the page has already fired a crossing itself, it is not in `expected`. Then `>>> 0` turns the -1 into an
      // index past the end, and nothing is taken.
      const takeTwin = (id: string) =>
        expected.splice(expected.findIndex((one) => one.sequence === number && one.id === id) >>> 0, 1);
      announce(confirmed.flatMap(takeTwin), 'hub');
    },
  };
}
