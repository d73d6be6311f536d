import { type Definition, type LonghandKey, TABLE } from './table.js';

/** A row of the table, as the cascade uses it. */
export interface Longhand extends Definition<unknown> {
  readonly key: LonghandKey;
  /** As CSS spells it. */
  readonly name: string;
  readonly index: number;
}

export const LONGHANDS: readonly Longhand[] = (Object.keys(TABLE) as LonghandKey[]).map((key, index) => {
  const { grammar, initial, inherited, adjust }: Definition<unknown> = TABLE[key];
  return { key, name: key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), index, grammar, initial, inherited, adjust };
});

const BY_NAME = new Map(LONGHANDS.map((longhand) => [longhand.name, longhand]));

export function longhandNamed(name: string): Longhand {
  const longhand = BY_NAME.get(name);
  if (longhand === undefined) throw new RangeError(`The table has no longhand named ${name}.`);
  return longhand;
}
