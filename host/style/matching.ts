import { type Element, HTML_NAMESPACE } from '../html/dom.js';
import { type Match, RuleNode } from './rule-tree.js';
import { ANY_KEY } from './selectors/selector.js';
import type { MatchContext, Matcher, Subject } from './selectors/subject.js';
import type { ActiveSheet } from './sheets/collect.js';
import type { StyleRule } from './sheets/sheet.js';
import { asciiLowerCase } from './syntax/components.js';

interface Candidate {
  readonly rule: StyleRule;
  readonly match: Match;
}

/** The elements that agree in name, classes, id and attribute names, and whose ancestors do too. */
export interface Outline {
  /** The rules that all of them match. */
  readonly rules: RuleNode;
  /** The rules that some of them may match. */
  readonly undecided: readonly { readonly test: Matcher; readonly match: Match }[];
  children: Map<string, Outline> | null;
}

/** Leaves room for the rules of each sheet in one running order. */
const RULES_PER_SHEET = 2 ** 28;

/** Up to this many, each sheet's own index is asked as keys turn up. With more, merging them at the start is cheaper. */
const MANY_SHEETS = 32;

/** Finds the rules that an element matches. */
export class RuleMatcher {
  private readonly sheets: readonly ActiveSheet[];
  private readonly context: MatchContext;
  private readonly noRules = new RuleNode();
  private readonly candidatesByKey = new Map<string, Candidate[]>();
  private readonly classKeys = new Map<string, string>();
  private readonly mentioned: readonly ReadonlySet<string>[];

  constructor(sheets: readonly ActiveSheet[], context: MatchContext) {
    this.sheets = sheets;
    this.context = context;
    const sets = sheets.map(({ sheet }) => sheet.mentioned);
    const isMerged = sheets.length > MANY_SHEETS;
    this.mentioned = isMerged ? [new Set(sets.flatMap((set) => [...set]))] : sets;
    if (isMerged)
      for (const [index, { sheet }] of sheets.entries()) for (const key of sheet.rules.keys()) this.gather(key, index);
  }

  outlineOf(subject: Subject, parent: Outline | null): Outline {
    if (parent === null) return this.createOutline(subject);
    const signature = this.signatureOf(subject.element);
    parent.children ??= new Map();
    let outline = parent.children.get(signature);
    if (outline === undefined) {
      outline = this.createOutline(subject);
      parent.children.set(signature, outline);
    }
    return outline;
  }

  rulesOf(subject: Subject, outline: Outline): RuleNode {
    let { rules } = outline;
    for (const { test, match } of outline.undecided) if (test(subject)) rules = rules.with(match);
    return rules;
  }

  /** Classes and ids that no selector mentions are left out, so that they do not keep elements apart. */
  private signatureOf({ name, namespace, attributes }: Element): string {
    let signature = namespace === HTML_NAMESPACE ? name : `${name}\0:${namespace}`;
    for (const attribute of attributes) {
      signature += `\0${attribute.name}`;
      if (attribute.name === 'class') signature += this.classSignature(attribute.value);
      else if (attribute.name === 'id' && this.isMentioned(`#${this.context.fold(attribute.value)}`))
        signature += ` ${attribute.value}`;
    }
    return signature;
  }

  private classSignature(attribute: string): string {
    let signature = this.classKeys.get(attribute);
    if (signature === undefined) {
      signature = '';
      for (const name of this.context.classesIn(attribute)) if (this.isMentioned(`.${name}`)) signature += ` ${name}`;
      this.classKeys.set(attribute, signature);
    }
    return signature;
  }

  private isMentioned(key: string): boolean {
    return this.mentioned.some((set) => set.has(key));
  }

  private keysOf({ name, attributes }: Element): string[] {
    const keys = [ANY_KEY, asciiLowerCase(name)];
    for (const attribute of attributes) {
      keys.push(`[${asciiLowerCase(attribute.name)}`);
      if (attribute.name === 'id') keys.push(`#${this.context.fold(attribute.value)}`);
      if (attribute.name === 'class') for (const className of this.context.classesIn(attribute.value)) keys.push(`.${className}`);
    }
    return keys;
  }

  private createOutline(subject: Subject): Outline {
    let rules = this.noRules;
    const undecided: Outline['undecided'][number][] = [];
    for (const key of this.keysOf(subject.element)) {
      for (const { rule, match } of this.candidatesFor(key)) {
        const { outline, exact } = rule.selector;
        if (!outline(subject)) continue;
        if (exact === null) rules = rules.with(match);
        else undecided.push({ test: exact, match });
      }
    }
    return { rules, undecided, children: null };
  }

  private candidatesFor(key: string): readonly Candidate[] {
    if (this.sheets.length <= MANY_SHEETS && !this.candidatesByKey.has(key)) {
      for (let index = 0; index < this.sheets.length; index++) this.gather(key, index);
    }
    return this.candidatesByKey.get(key) ?? [];
  }

  /** Adds the rules that one sheet has under `key`, if their media queries hold. */
  private gather(key: string, index: number): void {
    const { sheet, source, origin, layerOf } = this.sheets[index];
    const candidates = this.candidatesByKey.get(key) ?? [];
    this.candidatesByKey.set(key, candidates);
    for (const rule of sheet.rules.get(key) ?? []) {
      const layer = layerOf(rule.group);
      const { pseudo, specificity } = rule.selector;
      if (layer === null || pseudo === 'unprinted') continue;
      const order = index * RULES_PER_SHEET + rule.order;
      candidates.push({ rule, match: { block: rule.block, source, pseudo, origin, layer: layer.rank, specificity, order } });
    }
  }
}
