export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

export interface Attribute {
  readonly name: string;
  readonly value: string;
}

export class Text {
  parent: Element | null = null;
  data: string;

  constructor(data: string) {
    this.data = data;
  }
}

export class Element {
  parent: Element | null = null;
  readonly children: Node[] = [];
  /** The local name; lower case for elements from the HTML parser. */
  readonly name: string;
  readonly namespace: string;
  readonly attributes: Attribute[];

  constructor(name: string, namespace: string, attributes: Attribute[]) {
    this.name = name;
    this.namespace = namespace;
    this.attributes = attributes;
  }

  attribute(name: string): string | null {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute.value;
    return null;
  }
}

export type Node = Element | Text;

export interface Document {
  readonly root: Element;
  readonly mode: 'no-quirks' | 'limited-quirks' | 'quirks';
  readonly isXml: boolean;
  /** What relative URLs resolve against, after `<base>`. */
  readonly baseUrl: URL | null;
  /** The encoding that linked style sheets fall back on. */
  readonly encoding: string;
  readonly title: string;
  /** The decoded text, from which warnings work out line numbers. */
  readonly source: string;
}
