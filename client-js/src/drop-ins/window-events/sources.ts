import { listen, type Stop, stopAll } from '../../primitives/observe.js';
import { debounce, throttle } from '../../primitives/timing.js';
import {
  type LoadState,
  readLoad,
  readScroll,
  readSize,
  readVisibility,
  type ScrollState,
  type SizeState,
  type VisibilityState,
} from './state.js';

type Family<Name extends string, Parts extends string, Payload> = Record<Name | `${Name}.${Parts}`, Payload>;

/** The payload of each event. */
export type WindowEventPayloads = Family<'scroll', 'start' | 'down' | 'up' | 'top' | 'bottom' | 'stop', ScrollState> &
  Family<'resize', 'start' | 'orientationChange' | 'scrollHeightChange' | 'stop', SizeState> &
  Family<'visibilityChange', 'show' | 'hide', VisibilityState> &
  Family<'load', 'interactive' | 'complete', LoadState>;

export type Publish = (name: string, payload: object) => void;

/** What the next movement is compared with. */
export type Baseline = ScrollState & SizeState;

/** Turns a burst of one DOM event into a start, throttled ticks and a stop. `describe` names what a tick changed. */
function followBursts<State extends object>(
  type: 'scroll' | 'resize',
  delay: number,
  publish: Publish,
  read: () => State,
  describe: (state: State) => Record<string, boolean>,
): Stop {
  let moving = false;
  const [stopLater, cancelStop] = debounce(() => {
    moving = false;
    publish(`${type}.stop`, read());
  }, delay + 1);

  const [tick, cancelTick] = throttle(() => {
    const state = read();
    const changes = describe(state);
    stopLater();
    publish(type, state);
    for (const change in changes) if (changes[change]) publish(`${type}.${change}`, state);
  }, delay);

  const onEvent = () => {
    if (!moving) publish(`${type}.start`, read());
    moving = true;
    tick();
  };
  return stopAll(cancelStop, cancelTick, listen(window, type, onEvent));
}

export const followScroll = (publish: Publish, last: Baseline, delay: number): Stop =>
  followBursts('scroll', delay, publish, readScroll, ({ scrollTop, scrollPercent }) => {
    const moved = scrollTop - last.scrollTop;
    last.scrollTop = scrollTop;
    return { down: moved > 0, up: moved < 0, top: !scrollTop, bottom: scrollPercent === 100 };
  });

export const followResize = (publish: Publish, last: Baseline, delay: number): Stop =>
  followBursts('resize', delay, publish, readSize, (size) => {
    const changes = {
      orientationChange: size.orientation !== last.orientation,
      scrollHeightChange: size.scrollHeight !== last.scrollHeight,
    };
    Object.assign(last, size);
    return changes;
  });

export const followVisibility = (publish: Publish): Stop =>
  listen(window, 'visibilitychange', () => {
    const state = readVisibility();
    publish('visibilityChange', state);
    publish(`visibilityChange.${state.visible ? 'show' : 'hide'}`, state);
  });

export const followLoad = (publish: Publish, last: Baseline): Stop =>
  listen(document, 'readystatechange', () => {
    const state = readLoad();
    // Height that was added by loading must not be reported as a change at the next resize.
    last.scrollHeight = readSize().scrollHeight;
    publish('load', state);
    publish(`load.${state.loaded}`, state);
  });
