import type { ComputeContext, Grammar } from '../grammar/grammar.js';

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export interface Definition<T> {
  readonly grammar: Grammar<T>;
  readonly initial: T;
  readonly inherited: boolean;
  /** The last step of computing, whether the value is declared, inherited or initial. It may read the longhands above it. */
  adjust?(value: T, context: ComputeContext): T;
}

export function reset<T>(grammar: Grammar<T>, initial: NoInfer<T>, adjust?: Definition<T>['adjust']): Definition<T> {
  return { grammar, initial, inherited: false, adjust };
}

export function inherited<T>(grammar: Grammar<T>, initial: NoInfer<T>, adjust?: Definition<T>['adjust']): Definition<T> {
  return { grammar, initial, inherited: true, adjust };
}

/** A longhand within a group: its CSS name, its grammar and its initial value. Without a name, `finish` works it out. */
export type Member<T> = readonly [name: string, grammar: Grammar<T>, initial: T] | { readonly derived: T };

/** Longhands that share one object, which is copied only for elements that declare one of them. */
export interface GroupDefinition<Group> {
  readonly inherited: boolean;
  readonly members: { readonly [Key in keyof Group]: Member<Group[Key]> };
  /** Settles the values that depend on others. */
  finish?(group: Mutable<Group>, context: ComputeContext): void;
}

/** Marks the longhands that no style sheet can name. */
export const INTERNAL = '-internal-';
