import { safely } from '../../primitives/emit.js';
import { clientSize, innerSize } from '../../primitives/measure.js';
import { listen, type Stop } from '../../primitives/observe.js';
import { linkPooled } from '../../primitives/pool.js';
import {
  type Callback,
  defaultDefinitions,
  demand,
  demandCallbacks,
  holds,
  readDefinitions,
  toBoundaries,
  type WidthDefinition,
  type WidthDefinitions,
} from './definitions.js';

export type { Callback, WidthDefinition, WidthDefinitions };

export interface ScreenSizeDetectorOptions {
  onWidthChange?: Callback;
  onHeightChange?: Callback;
  /** Runs instead of the other two when both sizes change. */
  onBothChange?: Callback;
  /** Merged by name over the default ones. `{}` removes them all. */
  widthDefinitions?: WidthDefinitions;
}

const MAIN = { widthchange: 'onWidthChange', heightchange: 'onHeightChange', bothchange: 'onBothChange' } as const;
const CATEGORY = { enter: 'onEnter', inside: 'whileInside', whenInside: 'whileInside', leave: 'onLeave' } as const;

/** As in the original, a main callback can be called, or wrapped, before one is set. */
const nothing = () => {};

function slot<Slots extends object>(slots: Slots, when: keyof Slots & string): Slots[keyof Slots] {
  const known = Object.keys(slots);
  demand(known.includes(when), `"${when}" is not one of ${known.join(', ')}`);
  return slots[when];
}

/** Only the callbacks from options and definitions are handed the instance. */
function withoutArguments(callback: () => void): Callback {
  demand(typeof callback === 'function', 'the callback must be a function');
  return () => callback();
}

function definitionOf({ widthDefinitions }: ScreenSizeDetector, name: string): WidthDefinition {
  demand(Object.keys(widthDefinitions).includes(name), `there is no width definition "${name}"`);
  return widthDefinitions[name] as WidthDefinition;
}

export default class ScreenSizeDetector {
  width = 0;
  height = 0;
  /** For each width definition, whether the width is inside it. */
  is: Record<string, boolean> = {};
  widthDefinitions: WidthDefinitions;
  onWidthChange?: Callback;
  onHeightChange?: Callback;
  onBothChange?: Callback;
  // Not #private: those cannot be reached through the proxy that Vue puts around its data.
  private unlink?: Stop;
  private unlisten?: Stop;

  constructor(options: ScreenSizeDetectorOptions = {}) {
    const { widthDefinitions: custom } = options;
    demandCallbacks(options, Object.values(MAIN));
    for (const name of Object.values(MAIN)) this[name] = options[name] ?? nothing;
    const definitions = readDefinitions(custom ?? {});
    this.widthDefinitions = custom && !Object.keys(custom).length ? {} : { ...defaultDefinitions(), ...definitions };
    for (const name in this.widthDefinitions) this.is[name] = false;

    this.unlisten = listen(window, 'resize', () => {
      const { width, height } = this;
      this.measure();
      const [widthChanged, heightChanged] = [width !== this.width, height !== this.height];
      const main =
        widthChanged && heightChanged ? MAIN.bothchange : widthChanged ? MAIN.widthchange : MAIN.heightchange;
      if (widthChanged || heightChanged) this[main]?.(this);
    });
    this.measure();
  }

  setMainCallback(when: keyof typeof MAIN, callback: () => void, onDone?: () => void): void {
    this[slot(MAIN, when)] = withoutArguments(callback);
    this.evaluate();
    onDone?.();
  }

  removeMainCallback(when: keyof typeof MAIN, onDone?: () => void): void {
    this[slot(MAIN, when)] = nothing;
    onDone?.();
  }

  addWidthDefinitions(definitions: WidthDefinitions, onDone?: () => void): void {
    Object.assign(this.widthDefinitions, readDefinitions(definitions));
    this.evaluate();
    onDone?.();
  }

  removeWidthDefinition(name: string, onDone?: () => void): void {
    definitionOf(this, name);
    delete this.widthDefinitions[name];
    delete this.is[name];
    this.relink();
    onDone?.();
  }

  setWidthCategoryCallback(name: string, when: keyof typeof CATEGORY, callback: () => void, onDone?: () => void): void {
    definitionOf(this, name)[slot(CATEGORY, when)] = withoutArguments(callback);
    this.evaluate();
    onDone?.();
  }

  removeWidthCategoryCallback(name: string, when: keyof typeof CATEGORY, onDone?: () => void): void {
    delete definitionOf(this, name)[slot(CATEGORY, when)];
    onDone?.();
  }

  /** Stops listening for good, and takes the categories off the hub. */
  destroy(): void {
    this.unlisten?.();
    this.unlisten = undefined;
    this.relink();
  }

  private measure(): void {
    for (const axis of ['width', 'height'] as const) this[axis] = Math.max(clientSize()[axis], innerSize()[axis]);
    this.evaluate();
  }

  private evaluate(): void {
    const { is, widthDefinitions } = this;
    const before = { ...is };
    const entries = Object.entries(widthDefinitions);
    for (const [name, definition] of entries) is[name] = holds(definition, this.width);
    this.relink();

    for (const [name] of entries) {
      // Looked up at each call, since a callback may remove a definition.
      const call = (callback: (typeof CATEGORY)[keyof typeof CATEGORY]) =>
        safely(() => widthDefinitions[name]?.[callback]?.(this));
      if (is[name]) call(CATEGORY.inside);
      // A definition that was just added has no earlier state, and so crosses nothing.
      if (before[name] === !is[name]) call(is[name] ? CATEGORY.enter : CATEGORY.leave);
    }
  }

  private relink(): void {
    this.unlink?.();
    this.unlink = this.unlisten && linkPooled(toBoundaries(this.widthDefinitions));
  }
}
