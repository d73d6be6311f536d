import { type Document, type Element, HTML_NAMESPACE, Text } from '../html/dom.js';
import { resolveUrl } from '../resources/resource.js';
import { type AncestorHints, AttributeStyles, NO_ANCESTOR_HINTS } from './attributes.js';
import type { ComputedStyle } from './computed.js';
import { type Outline, RuleMatcher } from './matching.js';
import type { RuleNode } from './rule-tree.js';
import { MatchContext, Subject } from './selectors/subject.js';
import type { ActiveSheet } from './sheets/collect.js';
import type { StyleNode, StyleTree } from './style-tree.js';
import type { StyledElement } from './styled.js';

const NO_CHILDREN: readonly never[] = [];
const VISIBLE: Partial<ComputedStyle> = { overflowX: 'visible', overflowY: 'visible' };

/** The attribute that may name an image. */
function imageAttribute(element: Element): string | null {
  switch (element.name) {
    case 'img':
    case 'embed':
      return 'src';
    case 'input':
      return element.attribute('type')?.toLowerCase() === 'image' ? 'src' : null;
    case 'object':
      return 'data';
    case 'video':
      return 'poster';
    default:
      return null;
  }
}

function isHtml(element: Element, name: string): boolean {
  return element.name === name && element.namespace === HTML_NAMESPACE;
}

function clips({ style }: StyledElement): boolean {
  return style.overflowX !== 'visible' || style.overflowY !== 'visible';
}

/** The `overflow` of the root, or else of the body, is that of the viewport, and paper has none to clip. */
function propagateOverflow(root: StyledElement, styles: StyleTree): StyledElement {
  const unclipped = (styled: StyledElement): StyledElement => ({ ...styled, style: styles.override(styled.style, VISIBLE) });
  if (clips(root)) return unclipped(root);
  const body = root.children.find((child) => typeof child !== 'string' && isHtml(child.element, 'body'));
  if (!isHtml(root.element, 'html') || typeof body !== 'object' || !clips(body)) return root;
  return { ...root, children: root.children.map((child) => (child === body ? unclipped(body) : child)) };
}

/** Walks the DOM and gives each displayed element its style. */
export class StyleWalk {
  readonly rootRules: RuleNode;
  private readonly document: Document;
  private readonly matcher: RuleMatcher;
  private readonly attributes: AttributeStyles;
  private readonly root: Subject;
  private readonly rootOutline: Outline;

  constructor(document: Document, sheets: readonly ActiveSheet[]) {
    const context = new MatchContext(document);
    this.document = document;
    this.matcher = new RuleMatcher(sheets, context);
    this.attributes = new AttributeStyles(document);
    this.root = Subject.root(document.root, context);
    this.rootOutline = this.matcher.outlineOf(this.root, null);
    this.rootRules = this.rulesOf(this.root, this.rootOutline, NO_ANCESTOR_HINTS);
  }

  run(styles: StyleTree): StyledElement | null {
    const node = styles.element(this.rootRules, null);
    if (node.style.display === 'none') return null;
    return propagateOverflow(this.visit(this.root, this.rootOutline, node, NO_ANCESTOR_HINTS, styles), styles);
  }

  private rulesOf(subject: Subject, outline: Outline, hints: AncestorHints): RuleNode {
    return this.attributes.addTo(this.matcher.rulesOf(subject, outline), subject.element, hints);
  }

  private visit(subject: Subject, outline: Outline, node: StyleNode, hints: AncestorHints, styles: StyleTree): StyledElement {
    const { element } = subject;
    const { style, pseudo } = node;
    if (element.attributes.length > 0) this.noteImage(element, styles);
    if (element.children.length === 0) return { element, style, pseudo, children: NO_CHILDREN };
    const first = element.children[0];
    if (first instanceof Text && element.children.length === 1 && element.name !== 'details')
      return { element, style, pseudo, children: [first.data] };
    return {
      element,
      style,
      pseudo,
      children: this.visitChildren(subject, outline, node, this.attributes.within(element, hints), styles),
    };
  }

  private visitChildren(
    parent: Subject,
    parentOutline: Outline,
    parentNode: StyleNode,
    hints: AncestorHints,
    styles: StyleTree,
  ): (StyledElement | string)[] {
    const { element, children: subjects } = parent;
    const isClosed = isHtml(element, 'details') && element.attribute('open') === null;
    const summary = isClosed ? subjects.find((subject) => isHtml(subject.element, 'summary'))?.element : null;
    const nodes = element.children;
    const children: (StyledElement | string)[] = new Array(nodes.length);
    let count = 0;
    for (let index = 0, elementIndex = 0; index < nodes.length; index++) {
      const child = nodes[index];
      if (child instanceof Text) {
        if (!isClosed) children[count++] = child.data;
        continue;
      }
      const subject = subjects[elementIndex++];
      if (isClosed && child !== summary) continue;
      const outline = this.matcher.outlineOf(subject, parentOutline);
      const node = styles.element(this.rulesOf(subject, outline, hints), parentNode);
      if (node.style.display !== 'none') children[count++] = this.visit(subject, outline, node, hints, styles);
    }
    if (count < children.length) children.length = count;
    parent.release();
    return children;
  }

  private noteImage(element: Element, { imageUrls }: StyleTree): void {
    const attribute = imageAttribute(element);
    const reference = attribute !== null && element.namespace === HTML_NAMESPACE ? element.attribute(attribute)?.trim() : null;
    if (reference) imageUrls.add(resolveUrl(reference, this.document.baseUrl));
  }
}
