import type { ComputedStyle } from '../computed.js';
import { type Definition, type GroupDefinition, INTERNAL } from './definition.js';
import { GROUP_TABLE, type GroupKey, type LonghandKey, TABLE } from './table.js';

export type Fields = Record<string, unknown>;

/** A row of the tables, as the cascade uses it. */
export interface Longhand extends Definition<unknown> {
  /** In the style, or in its group. */
  readonly key: string;
  readonly group: GroupKey | null;
  /** The bit of its group, or 0. */
  readonly groupBit: number;
  /** As CSS spells it. */
  readonly name: string;
  readonly index: number;
}

export interface Group extends Pick<GroupDefinition<Fields>, 'inherited' | 'finish'> {
  readonly key: GroupKey;
  readonly bit: number;
  readonly initial: Fields;
  readonly longhands: readonly Longhand[];
}

const longhands: Longhand[] = [];

function addLonghand(
  key: string,
  name: string,
  definition: Definition<unknown>,
  group: GroupKey | null,
  groupBit: number,
): Longhand {
  const { grammar, initial, inherited, adjust } = definition;
  const longhand = { key, group, groupBit, name, index: longhands.length, grammar, initial, inherited, adjust };
  longhands.push(longhand);
  return longhand;
}

function cssName(key: LonghandKey): string {
  const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return key === 'lang' || key.startsWith('columnBreak') ? INTERNAL + name : name;
}

export const UNGROUPED: readonly Longhand[] = (Object.keys(TABLE) as LonghandKey[]).map((key) =>
  addLonghand(key, cssName(key), TABLE[key], null, 0),
);

export const GROUPS: readonly Group[] = (Object.keys(GROUP_TABLE) as GroupKey[]).map((key, index) => {
  const { inherited, members, finish } = GROUP_TABLE[key] as unknown as GroupDefinition<Fields>;
  const bit = 1 << index;
  const entries = Object.entries(members);
  const initial = Object.fromEntries(entries.map(([field, member]) => [field, 'derived' in member ? member.derived : member[2]]));
  const own = entries.flatMap(([field, member]) =>
    'derived' in member ? [] : addLonghand(field, member[0], { grammar: member[1], initial: member[2], inherited }, key, bit),
  );
  return { key, bit, inherited, finish, initial, longhands: own };
});

export const LONGHANDS: readonly Longhand[] = longhands;

const BY_NAME = new Map(LONGHANDS.map((longhand) => [longhand.name, longhand]));

export function longhandNamed(name: string): Longhand {
  const longhand = BY_NAME.get(name);
  if (longhand === undefined) throw new RangeError(`The table has no longhand named ${name}.`);
  return longhand;
}

export function valueIn(style: ComputedStyle, { group, key }: Longhand): unknown {
  return ((group === null ? style : style[group]) as unknown as Fields)[key];
}
