/**
 * Numbers distinct texts in the order in which they come. Half a million serials take 20 MB here, and several times that
 * in a Map, which the collector then needs as much room again to look after.
 */
export class TextIndex {
  size = 0;
  private characters = new Uint16Array(1024);
  /** Where each text starts, and the last one ends. */
  private starts = new Uint32Array(256);
  /** Open addressing. Each holds an index plus 1, and at least half are empty. */
  private slots = new Uint32Array(256);

  at(index: number): string {
    return String.fromCharCode(...this.characters.subarray(this.starts[index], this.starts[index + 1]));
  }

  indexOf(text: string): number | undefined {
    const taken = this.slots[this.slotOf(text)] ?? 0;
    return taken === 0 ? undefined : taken - 1;
  }

  /** Gives its index, whether it is new or not. */
  add(text: string): number {
    const known = this.indexOf(text);
    if (known !== undefined) return known;
    const start = this.starts[this.size] ?? 0;
    this.makeRoom(start + text.length);
    for (let at = 0; at < text.length; at++) this.characters[start + at] = text.charCodeAt(at);
    this.slots[this.slotOf(text)] = ++this.size;
    this.starts[this.size] = start + text.length;
    return this.size - 1;
  }

  private makeRoom(characters: number): void {
    if (characters > this.characters.length) {
      const old = this.characters;
      (this.characters = new Uint16Array(2 * characters)).set(old);
    }
    if (2 * this.size < this.slots.length) return;
    const old = this.starts;
    this.slots = new Uint32Array(4 * this.slots.length);
    (this.starts = new Uint32Array(this.slots.length)).set(old);
    for (let index = 0; index < this.size; index++) this.slots[this.slotOf(this.at(index))] = index + 1;
  }

  private isAt(index: number, text: string): boolean {
    const start = this.starts[index] ?? 0;
    if ((this.starts[index + 1] ?? 0) - start !== text.length) return false;
    for (let at = text.length - 1; at >= 0; at--) if (this.characters[start + at] !== text.charCodeAt(at)) return false;
    return true;
  }

  /** The text's own slot, or the empty one that it would take. The hash is FNV-1a. */
  private slotOf(text: string): number {
    let hash = 0x811c9dc5;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const taken = this.slots[(slot &= this.slots.length - 1)] ?? 0;
      if (taken === 0 || this.isAt(taken - 1, text)) return slot;
    }
  }
}
