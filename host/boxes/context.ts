import type { Document } from '../html/dom.js';
import type { Diagnostics } from '../resources/diagnostics.js';
import type { ImageStore } from '../resources/image.js';
import type { ComputedStyle } from '../style/computed.js';
import type { StyleDeriver } from '../style/styled.js';

/** What box generation reads besides the styled tree. */
export class BuildContext {
  readonly document: Document;
  readonly derive: StyleDeriver;
  readonly images: ImageStore;
  readonly diagnostics: Diagnostics;
  private readonly changes = new Map<string, Partial<ComputedStyle>>();

  constructor(document: Document, derive: StyleDeriver, images: ImageStore, diagnostics: Diagnostics) {
    this.document = document;
    this.derive = derive;
    this.images = images;
    this.diagnostics = diagnostics;
  }

  /** As `derive.override`, but equal changes give the same style, so that a thousand markers or fields share one. */
  restyle(style: ComputedStyle, changes: Partial<ComputedStyle>): ComputedStyle {
    const key = JSON.stringify(changes);
    const known = this.changes.get(key);
    if (!known) this.changes.set(key, changes);
    return this.derive.override(style, known ?? changes);
  }
}
