const MIN_SWEPT_SIZE = 64;

/** Gives the same object for a key for as long as anything else holds it, and keeps nothing alive itself. */
export class WeakCache<Value extends object> {
  private readonly entries = new Map<string, WeakRef<Value>>();
  private sweepAt = MIN_SWEPT_SIZE;

  get(key: string, make: () => Value): Value {
    let value = this.entries.get(key)?.deref();
    if (!value) {
      if (this.entries.size >= this.sweepAt) this.sweep();
      value = make();
      this.entries.set(key, new WeakRef(value));
    }
    return value;
  }

  private sweep(): void {
    for (const [key, entry] of this.entries) if (!entry.deref()) this.entries.delete(key);
    this.sweepAt = Math.max(MIN_SWEPT_SIZE, 2 * this.entries.size);
  }
}
