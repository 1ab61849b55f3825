/** Memory that one picture after another works in: the system takes longer to hand it out than a loop takes to fill it. */
export class Scratch {
  private memory = new Uint16Array(0);

  /** It still holds what the last taker left in it. */
  take(length: number): Uint16Array {
    if (this.memory.length >= length) return this.memory.subarray(0, length);
    return (this.memory = new Uint16Array(length));
  }
}
