import { emit } from '../../primitives/emit.js';
import { type Stop, stopAll } from '../../primitives/observe.js';
import {
  type Baseline,
  followLoad,
  followResize,
  followScroll,
  followVisibility,
  type Publish,
  type WindowEventPayloads,
} from './sources.js';
import { readState, type WindowState } from './state.js';

export type { LoadState, ScrollState, SizeState, VisibilityState } from './state.js';
export type { WindowEventPayloads, WindowState };

export interface WindowEventsOptions {
  /** Milliseconds between two `scroll` events. 100 unless given. */
  scrollDelay?: number;
  /** Milliseconds between two `resize` events. 350 unless given. */
  resizeDelay?: number;
}

export type WindowEventName = keyof WindowEventPayloads;

type Listener<Name extends WindowEventName> = (payload: WindowEventPayloads[Name]) => unknown;

interface Subscription {
  name: string;
  listener: (payload: never) => unknown;
  token: string;
  once: boolean;
}

let tokens = 0;

export default class WindowEvents {
  /** What was given, with the defaults filled in. */
  options: Required<WindowEventsOptions>;
  // Not #private: those cannot be reached through the proxy that Vue puts around its data.
  private subscriptions = new Set<Subscription>();
  private last: Baseline = readState();
  private stop: Stop;

  constructor(options?: WindowEventsOptions) {
    const [scrollDelay, resizeDelay] = [options?.scrollDelay ?? 100, options?.resizeDelay ?? 350];
    this.options = { ...options, scrollDelay, resizeDelay };
    // As in the original library, the methods can be called without their instance.
    for (const name of ['on', 'once', 'off', 'getState', 'updateState', 'destroy'] as const)
      this[name] = this[name].bind(this) as never;

    const { subscriptions, last } = this;
    const publish: Publish = (name, payload) => {
      const due = [...subscriptions].filter((subscription) => subscription.name === name);
      emit(subscriptions, due, (subscription) => {
        if (subscription.once) subscriptions.delete(subscription);
        subscription.listener({ ...payload } as never);
      });
    };
    this.stop = stopAll(
      followScroll(publish, last, scrollDelay),
      followResize(publish, last, resizeDelay),
      followVisibility(publish),
      followLoad(publish, last),
    );
  }

  /** Returns a token for `off`, or false if `listener` is not a function. */
  on<Name extends WindowEventName>(name: Name, listener: Listener<Name>): string | false {
    return this.subscribe(name, listener, false);
  }

  once<Name extends WindowEventName>(name: Name, listener: Listener<Name>): string | false {
    return this.subscribe(name, listener, true);
  }

  /** Removes one listener, given by its token or as the function, or else all of the event's. */
  off<Name extends WindowEventName>(name: Name, which?: string | false | Listener<Name>): this {
    for (const subscription of this.subscriptions) {
      const meant = which === undefined || which === subscription.token || which === subscription.listener;
      if (subscription.name === name && meant) this.subscriptions.delete(subscription);
    }
    return this;
  }

  getState(): WindowState {
    return readState();
  }

  /** Like `getState`, and the next events are compared with the scroll position and height of this moment. */
  updateState(): WindowState {
    const state = readState();
    this.last.scrollTop = state.scrollTop;
    this.last.scrollHeight = state.scrollHeight;
    return state;
  }

  /** Stops listening for good. */
  destroy(): void {
    this.stop();
    this.subscriptions.clear();
  }

  private subscribe(name: string, listener: Subscription['listener'], once: boolean): string | false {
    if (typeof listener !== 'function') return false;
    const token = `${++tokens}`;
    this.subscriptions.add({ name, listener, token, once });
    return token;
  }
}
