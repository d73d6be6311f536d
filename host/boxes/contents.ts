// `display: contents` (CSS Display 3 §2.5), and the pseudo-elements that stand among an element's children.
import type { Element } from '../html/dom.js';
import type { ComputedStyle } from '../style/computed.js';
import type { StyleDeriver } from '../style/styled.js';
import { anonymousNode, type Source, type SourceNode } from './source.js';

/** What an element's box is made of: `::before`, its children and `::after`, with the contents of those that have no box. */
export function childrenOf({ pseudo, element, children }: SourceNode, derive: StyleDeriver): readonly Source[] {
  const own = children.some(hasNoBox) ? children.flatMap((child) => (hasNoBox(child) ? unwrap(child, derive) : child)) : children;
  if (!pseudo?.before && !pseudo?.after) return own;
  return pseudoElement(pseudo.before, element, derive).concat(own, pseudoElement(pseudo.after, element, derive));
}

function hasNoBox(source: Source): source is SourceNode {
  return typeof source !== 'string' && source.style.display === 'contents';
}

/** Text still inherits from the element, so an anonymous inline box carries it. */
function unwrap(node: SourceNode, derive: StyleDeriver): Source[] {
  const style = derive.anonymous(node.style, 'inline');
  return childrenOf(node, derive).map((child) => (typeof child === 'string' ? anonymousNode(style, [child]) : child));
}

function pseudoElement(declared: ComputedStyle | null, element: Element | null, derive: StyleDeriver): Source[] {
  if (!declared || declared.display === 'none' || typeof declared.content === 'string') return [];
  const style =
    declared.display === 'contents'
      ? derive.override(derive.anonymous(declared, 'inline'), { content: declared.content })
      : declared;
  return [{ element, style, pseudo: null, children: [], origin: 'generated' }];
}
