export type Mishap = 'nack' | 'timeout' | 'unplug' | 'glitch';

/** Decides, for every call on a simulated port, whether it goes wrong. */
export class Mishaps {
  /** Called with the port's name before each call takes effect. */
  decide: (port: string) => Mishap | undefined = () => undefined;
  private readonly unplugged = new Set<string>();
  /** A handle from before an unplugging stays dead after the port is plugged in again. */
  private readonly generations = new Map<string, number>();

  unplug(port: string): void {
    this.unplugged.add(port);
    this.generations.set(port, (this.generations.get(port) ?? 0) + 1);
  }

  plugIn(port: string): void {
    this.unplugged.delete(port);
  }

  /** Opens a port, and gives the check that each call on that handle makes. The check throws once it is unplugged. */
  open(port: string): () => Mishap | undefined {
    const gone = () => new Error(`The simulated ${port} is unplugged`);
    if (this.unplugged.has(port)) throw gone();
    const generation = this.generations.get(port);
    return () => {
      const mishap = this.decide(port);
      if (mishap === 'unplug') this.unplug(port);
      if (this.generations.get(port) !== generation) throw gone();
      return mishap;
    };
  }
}

export const never = <T>(): Promise<T> => new Promise(() => undefined);
