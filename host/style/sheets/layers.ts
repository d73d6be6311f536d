/** A cascade layer. The rules of an origin that are in no layer are in its root layer. */
export class Layer {
  /** A higher rank wins among normal declarations, and a lower among important ones. Set by `assignRanks`. */
  rank = 0;
  private readonly sublayers = new Map<string | symbol, Layer>();

  /** The sublayer of that name, declared now if it is new. An empty name makes an anonymous one. */
  declare(name: readonly string[]): Layer {
    let layer: Layer = this;
    for (const part of name.length === 0 ? [Symbol()] : name) {
      const sublayer = layer.sublayers.get(part) ?? new Layer();
      layer.sublayers.set(part, sublayer);
      layer = sublayer;
    }
    return layer;
  }

  /** Each layer ranks above its sublayers and its earlier siblings. */
  assignRanks(): void {
    const pending: Layer[] = [this];
    let rank = 0;
    for (let layer = pending.pop(); layer !== undefined; layer = pending.pop()) {
      layer.rank = rank--;
      for (const sublayer of layer.sublayers.values()) pending.push(sublayer);
    }
  }
}
