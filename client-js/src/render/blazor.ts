// Served as viewport-hub/blazor.js. Tells Blazor, in a circuit or in WebAssembly, what holds in its page. PageLink.cs is the other end.
import { connection, watchConnection } from '../bindings/connection.js';
import { debounce, throttle } from '../primitives/timing.js';
import { describePage, holding } from './describe.js';
import { createStandIn, type StandIn } from './stand-in.js';

const FOLLOW_SIZE_MS = 100;
const REST_MS = 250;

interface DotNetObject {
  invokeMethodAsync(method: string, ...values: unknown[]): Promise<unknown>;
}

interface Question {
  id: number;
  list: MediaQueryList;
  told?: boolean | undefined;
}

interface Follower {
  dotNet: DotNetObject;
  questions: Question[];
  /**
   * Undefined until the follower calls `ask`. The first release never does, and must get no sizes: it would take each
   * for a crossing.
   */
  followsSize?: boolean;
  toldHolds?: string;
  isSizeDue?: boolean;
  isBusy?: boolean;
}

const followers = new Map<string, Follower>();
let standIn: StandIn | undefined;

/** A page has one follower at a time in each runtime. A circuit calls again after each reconnect, to hear what it has missed. */
export function follow(dotNet: DotNetObject, runtime = 'circuit', boundaries?: string): void {
  for (const { list } of followers.get(runtime)?.questions ?? []) list.onchange = null;
  followers.set(runtime, { dotNet, questions: [] });
  if (boundaries && !connection()[1]) standIn ??= createStandIn(JSON.parse(boundaries), tellAll);
  tellAll();
}

/** Replaces what a follower wants to hear of besides crossings: media queries, each with a number, and the size. */
export function ask(runtime: string, ids: number[], queries: string[], followsSize: boolean): void {
  const follower = followers.get(runtime);
  if (!follower) return;
  const before = follower.questions;
  for (const { list } of before) list.onchange = null;
  follower.questions = ids.map(
    (id, index) => before.find((question) => question.id === id) ?? { id, list: matchMedia(queries[index] as string) },
  );
  for (const { list } of follower.questions) list.onchange = tellAll;
  follower.isSizeDue ||= followsSize && !follower.followsSize;
  follower.followsSize = followsSize;
  tellAll();
}

/** What holds, in an order that does not depend on who has worked it out. */
function currentHolds(): string | undefined {
  const [hub, hasAnswered] = connection();
  if (hasAnswered) {
    standIn?.stop();
    standIn = undefined;
  }
  const holds = hasAnswered ? holding() : hub && standIn?.evaluate(hub);
  return holds?.split(' ').sort().join(' ');
}

function tellAll(): void {
  const holds = currentHolds();
  for (const follower of followers.values()) tell(follower, holds);
}

/** Sends only after the last call has finished, so that updates do not pile up for a slow or disconnected circuit. */
async function tell(follower: Follower, holds: string | undefined): Promise<void> {
  if (follower.isBusy) return;
  const calls = takeNews(follower, holds);
  if (!calls.length) return;
  follower.isBusy = true;
  // A call fails if the circuit is away or over, which Blazor itself tells the user.
  await Promise.allSettled(calls.map(async (call) => follower.dotNet.invokeMethodAsync(...call)));
  follower.isBusy = false;
  tellAll();
}

function takeNews(follower: Follower, holds: string | undefined) {
  const calls: Parameters<DotNetObject['invokeMethodAsync']>[] = [];
  // The size of a printed page is not reported.
  const isPrinting = matchMedia('print').matches;
  for (const question of follower.questions) {
    const { matches, media } = question.list;
    if (matches === question.told || (isPrinting && !media.includes('print'))) continue;
    question.told = matches;
    calls.push(['Answer', question.id, matches]);
  }

  const [hub] = connection();
  if (hub && holds !== undefined && (holds !== follower.toldHolds || (follower.isSizeDue && !isPrinting))) {
    follower.toldHolds = holds;
    follower.isSizeDue = false;
    calls.push(['Report', describePage(hub, holds)]);
  }
  return calls;
}

function tellSize(wantsIt: (follower: Follower) => boolean | undefined): void {
  for (const follower of followers.values()) if (wantsIt(follower)) follower.isSizeDue = true;
  tellAll();
}

const [whileResizing] = throttle(() => tellSize(({ followsSize }) => followsSize), FOLLOW_SIZE_MS);
// The others hear where the window rests, so that a component that comes later starts from the right size.
const [whenRested] = debounce(() => tellSize(({ followsSize }) => followsSize === false), REST_MS);

addEventListener('resize', whileResizing);
addEventListener('resize', whenRested);
watchConnection(tellAll);
