import { Cursor } from '../grammar/grammar.js';
import { blockContents, type Component } from '../syntax/components.js';
import { parseDeclarationList, type RawDeclaration } from '../syntax/rules.js';

/** The declarations of an at-rule such as `@font-face`. */
export class Descriptors {
  /** Those that were asked for and are invalid. */
  readonly invalid: RawDeclaration[] = [];
  private readonly declarations: readonly RawDeclaration[];

  constructor(block: Component) {
    this.declarations = parseDeclarationList(blockContents(block), false).declarations;
  }

  /** The last valid value of a descriptor. */
  read<T>(name: string, read: (input: Cursor, raw: RawDeclaration) => T | null): T | null {
    for (const raw of this.declarations.toReversed()) {
      if (raw.name !== name) continue;
      const input = new Cursor(raw.value);
      const value = raw.important ? null : read(input, raw);
      if (value !== null && input.done) return value;
      this.invalid.push(raw);
    }
    return null;
  }
}
