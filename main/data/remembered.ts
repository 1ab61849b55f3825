/** What has been worked out from texts. It forgets everything when it is full, which is rare enough. */
export class Remembered<Value> {
  private readonly known = new Map<string, Value>();
  private lastKey: string | undefined;
  private lastValue: Value | undefined;

  constructor(
    private readonly most: number,
    private readonly make: (key: string) => Value,
  ) {}

  of(key: string): Value {
    // Comparing a long text is much quicker than hashing it.
    if (key === this.lastKey) return this.lastValue as Value;
    let value = this.known.get(key);
    if (value === undefined) {
      if (this.known.size >= this.most) this.known.clear();
      this.known.set(key, (value = this.make(key)));
    }
    this.lastKey = key;
    return (this.lastValue = value);
  }
}
