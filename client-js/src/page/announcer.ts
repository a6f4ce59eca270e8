import type { CrossDetail, Crossing } from '../types.js';

const HUB_DEADLINE_MS = 250;

/** Tells the page of each crossing exactly once, whether the hub's word or the page's own check comes first. */
export interface Announcer {
  /** The ids that the page's listeners know to hold. */
  announced: Set<string>;
  /** What the page's own check found, and nobody has been told yet. */
  expected: Crossing[];
  /** Gives the hub, unless it is away, a moment to say the same. */
  expect(crossings: Crossing[], hubIsAway: boolean): void;
  fromHub(crossings: Crossing[]): void;
  /** Stops waiting for the hub. */
  fromPage(): void;
}

export function createAnnouncer(emit: (detail: CrossDetail) => void, onHubLate: () => void): Announcer {
  const announced = new Set<string>();
  const expected: Crossing[] = [];

  const announce = (crossings: Crossing[], via: CrossDetail['via']) => {
    // The state changes as a whole before any listener runs, so that a leave's listener sees a group's new member.
    const news = crossings.filter(({ id, matches }) =>
      matches ? !announced.has(id) && announced.add(id) : announced.delete(id),
    );
    if (news.length) document.documentElement.dataset.viewport = [...announced].join(' ');
    for (const crossing of news) emit({ ...crossing, via });
  };

  const fromPage = () => announce(expected.splice(0), 'page');

  return {
    announced,
    expected,
    expect(crossings, hubIsAway) {
      const giveUp = () => {
        if (!crossings.some((crossing) => expected.includes(crossing))) return;
        onHubLate();
        fromPage();
      };
      expected.push(...crossings);
      // Never at once: a listener that registers a boundary must not start a second round inside the first.
      setTimeout(giveUp, hubIsAway ? 0 : HUB_DEADLINE_MS);
    },
    fromHub(crossings) {
      for (const { id, matches } of crossings) {
        const twin = expected.findIndex((crossing) => crossing.id === id && crossing.matches === matches);
        if (twin >= 0) expected.splice(twin, 1);
      }
      announce(crossings, 'hub');
    },
    fromPage,
  };
}
