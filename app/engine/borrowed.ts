import { Lock } from '../time/concurrency.ts';

/** What slots may share. They are always taken in this order, so that no two slots wait for each other. */
export const SHARED_PARTS = ['supply', 'display', 'probe', 'camera'] as const;
export type SharedName = (typeof SHARED_PARTS)[number];

/** One device at which several slots take turns. */
export class SharedPart extends Lock {
  /** The run whose panel it is known to be on, where someone carries it from panel to panel. */
  placedFor: string | undefined;
}

export type SharedParts = Partial<Record<SharedName, SharedPart>>;

/** What one panel holds of the parts that its slot shares. A part that is the slot's own is always at hand. */
export class Borrowed {
  waitingFor: SharedName | undefined;

  constructor(
    readonly parts: SharedParts,
    private readonly onChange: () => void,
  ) {}

  /** Holds these, and gives back the others, but for the supply. The result is those that another slot may have had. */
  async hold(wanted: readonly SharedName[], signal: AbortSignal): Promise<SharedName[]> {
    const shared = SHARED_PARTS.filter((name) => this.parts[name] && wanted.includes(name));
    const missing = shared.filter((name) => this.parts[name]?.holder !== this);
    const keeps = (name: SharedName) =>
      name === 'supply' ||
      (shared.includes(name) && !missing.some((one) => SHARED_PARTS.indexOf(one) < SHARED_PARTS.indexOf(name)));
    for (const name of SHARED_PARTS) if (!keeps(name)) this.parts[name]?.release(this);
    const taken = shared.filter((name) => this.parts[name]?.holder !== this);
    for (const name of taken) await this.take(name, signal);
    return taken;
  }

  /** All but the supply, which feeds the panel until it is off. */
  giveBack(): void {
    for (const name of SHARED_PARTS) if (name !== 'supply') this.parts[name]?.release(this);
  }

  /** Once the panel is off. */
  giveBackAll(): void {
    for (const name of SHARED_PARTS) this.parts[name]?.release(this);
  }

  private async take(name: SharedName, signal: AbortSignal): Promise<void> {
    const part = this.parts[name];
    if (!part?.holder) return part?.take(this, signal);
    this.waitingFor = name;
    this.onChange();
    await part.take(this, signal).finally(() => {
      this.waitingFor = undefined;
      this.onChange();
    });
  }
}
