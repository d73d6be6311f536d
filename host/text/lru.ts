/** A cache that lets go of what was used longest ago once the weights of its values pass a limit. */
export class Lru<Key, Value> {
  private readonly entries = new Map<Key, { readonly value: Value; readonly weight: number }>();
  private readonly limit: number;
  private readonly release: (value: Value) => void;
  private weight = 0;

  constructor(limit: number, release: (value: Value) => void) {
    this.limit = limit;
    this.release = release;
  }

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** The new value is kept even if it alone passes the limit. */
  set(key: Key, value: Value, weight: number): void {
    this.delete(key);
    this.makeRoom(weight);
    this.entries.set(key, { value, weight });
    this.weight += weight;
  }

  makeRoom(weight: number): void {
    for (const oldest of this.entries.keys()) {
      if (this.weight + weight <= this.limit) break;
      this.delete(oldest);
    }
  }

  private delete(key: Key): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    this.weight -= entry.weight;
    this.release(entry.value);
  }
}
