import { roundingTo } from '../../primitives/rounded.js';
import type { Boundary, Size } from '../../types.js';

export type Breakpoints = 'xxs' | 'xs' | 'sm' | 'md' | 'lg' | 'xl' | 'xxl';

/** The size in pixels at which each breakpoint starts, in ascending order. */
export type CustomBreakpoint<Name extends string> = Partial<Record<Name, number>>;

/** The active breakpoint's name, and a flag for each breakpoint. */
export type Sizes<Name extends string> = { active: Name | null } & Record<Exclude<Name, 'active'>, boolean>;

type Rules = Partial<Record<keyof Size, CustomBreakpoint<string>>>;

type Range = [name: string, from: number, below: number];

/** Throws for rules that make no ladder. */
function readRanges(type: keyof Size, rules: CustomBreakpoint<string> | undefined): Range[] {
  const entries = Object.entries(rules ?? {}) as [string, number][];
  return entries.map(([name, from], index) => {
    const below = entries[index + 1]?.[1] ?? Infinity;
    if (!Number.isFinite(from) || from < 0 || from >= below) {
      throw new Error(`mezz: the ${type} breakpoint "${name}" must be a finite number, 0 or more, below the next.`);
    }
    return [name, from, below];
  });
}

export function getSizes<Name extends string = Breakpoints>({
  type,
  size = 0,
  rules,
}: {
  type: keyof Size;
  size?: number;
  rules?: CustomBreakpoint<Name>;
}): Sizes<Name> {
  const sizes: Record<string, unknown> = { active: null };
  for (const [name, from, below] of readRanges(type, rules)) {
    const holds = size >= from && size < below;
    if (name !== 'active') sizes[name] = holds;
    if (holds) sizes.active = name;
  }
  return sizes as Sizes<Name>;
}

/** A name that both axes use stays with the width. */
export const toBoundaries = (rules: Rules, element: Element): Boundary[] =>
  (['width', 'height'] as const).flatMap((metric) =>
    readRanges(metric, rules[metric]).map(([name, from, below]) => ({
      id: metric === 'height' && rules.width?.[name] !== undefined ? `${name}:height` : name,
      metric,
      element,
      ...roundingTo(from, below),
    })),
  );
