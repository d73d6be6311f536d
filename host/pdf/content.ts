import type { DisplayItem, PathSegment, Rect } from '../paint/display-list.js';
import type { RasterImage } from '../resources/image.js';
import type { ByteWriter } from './bytes.js';
import { Graphics } from './graphics.js';
import { placement } from './images.js';
import type { Matrix } from './matrix.js';
import type { Resources } from './resources.js';
import { TextWriter } from './text.js';

const PATH_OPERATORS = { M: 'm\n', L: 'l\n', C: 'c\n', Z: 'h\n' };
/** Viewers resample a pattern's cell and leave seams, so up to this many tiles are drawn one by one. */
const MAX_SEPARATE_TILES = 64;

/** Writes the content stream of one page. */
export class PageContent {
  private readonly out: ByteWriter;
  private readonly resources: Resources;
  private readonly graphics: Graphics;
  private readonly text: TextWriter;

  constructor(out: ByteWriter, resources: Resources) {
    this.out = out;
    this.resources = resources;
    this.graphics = new Graphics(out, resources);
    this.text = new TextWriter(out, resources, this.graphics);
  }

  /** `transform` leads from the items' coordinates to the page's. */
  write(transform: Matrix, items: readonly DisplayItem[]): void {
    const { text } = this;
    this.graphics.concatenate(transform);
    for (const item of items) {
      if (item.kind === 'text') {
        text.show(item.run, item.x, item.y, item.color);
      } else {
        text.end();
        this.draw(item);
      }
    }
    text.end();
  }

  private draw(item: Exclude<DisplayItem, { kind: 'text' }>): void {
    const { graphics } = this;
    switch (item.kind) {
      case 'rect':
        graphics.setFill(item.color);
        this.rect(item, 're f\n');
        break;
      case 'fill':
        graphics.setFill(item.color);
        this.path(item.path, 'f*\n');
        break;
      case 'stroke':
        graphics.setStroke(item.color, item.stroke.width, item.stroke.dashes, item.stroke.cap);
        this.path(item.path, 'S\n');
        break;
      case 'image':
        this.image(item.image, item);
        break;
      case 'tiles':
        this.tiles(item.image, item.tile, item.area);
        break;
      case 'clip':
        this.clip(item);
        break;
      case 'clip-path':
        graphics.save();
        this.path(item.path, 'W* n\n');
        break;
      case 'transform':
        graphics.save();
        graphics.concatenate(item.matrix);
        break;
      case 'restore':
        graphics.restore();
        break;
    }
  }

  private rect({ x, y, width, height }: Rect, operators: string): void {
    this.out.operand(x).operand(y).operand(width).operand(height).text(operators);
  }

  private clip(rect: Rect): void {
    this.graphics.save();
    this.rect(rect, 're W n\n');
  }

  private path(path: readonly PathSegment[], operators: string): void {
    const { out } = this;
    for (const segment of path) {
      for (let i = 1; i < segment.length; i++) out.operand(segment[i] as number);
      out.text(PATH_OPERATORS[segment[0]]);
    }
    out.text(operators);
  }

  private image(image: RasterImage, rect: Rect): void {
    if (!(rect.width > 0 && rect.height > 0)) return;
    const { graphics } = this;
    graphics.setAlpha(1);
    graphics.save();
    graphics.concatenate(placement(image, rect));
    this.out.text(this.resources.image(image)).text('Do\n');
    graphics.restore();
  }

  private tiles(image: RasterImage, tile: Rect, area: Rect): void {
    const { graphics } = this;
    const { width, height } = tile;
    const x = tile.x + Math.floor((area.x - tile.x) / width) * width;
    const y = tile.y + Math.floor((area.y - tile.y) / height) * height;
    const columns = Math.ceil((area.x + area.width - x) / width);
    const rows = Math.ceil((area.y + area.height - y) / height);
    if (columns * rows > MAX_SEPARATE_TILES) {
      graphics.setFillPattern(this.resources.pattern(image, { x, y, width, height }, graphics.transform));
      this.rect(area, 're f\n');
      return;
    }
    this.clip(area);
    for (let i = 0; i < columns * rows; i++) {
      this.image(image, { x: x + (i % columns) * width, y: y + Math.floor(i / columns) * height, width, height });
    }
    graphics.restore();
  }
}
