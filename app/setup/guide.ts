import { labelContext, type Settings } from '../config/settings.ts';
import { decodeLabel } from '../labels/decode.ts';
import type { Memory } from '../memory/memory.ts';
import { orRefusal, Refusal } from '../text/errors.ts';
import type { Message } from '../text/message.ts';
import type { Clock } from '../time/clock.ts';
import type { SetupStep } from './steps.ts';

const KEY = 'set-up';
const SHOWN_CHARACTERS = 200;

interface Progress {
  step: SetupStep;
  /** It has the screen. */
  open: boolean;
  /** Settings that are not safe to put to work until the engineer has been through them. */
  draft: Record<string, unknown>;
}

export interface GuideParts {
  memory: Memory;
  clock: Clock;
  settings(): Settings;
  /** A new station starts in the guide. A simulated one starts at the bench. */
  simulated: boolean;
}

/** For settings that come from another station while this one is closed. */
export function leaveForGuide(memory: Memory, draft: Progress['draft']): void {
  memory.set(KEY, { step: 'language', open: true, draft } satisfies Progress);
}

/** Where the guided set-up stands. It outlives a restart. */
export class SetupGuide {
  private isBegun: boolean;
  private progress: Progress | undefined;
  private testScan: { raw: string; label: { kind: string; id: string } | null; problem: Message | null } | null = null;

  constructor(private readonly parts: GuideParts) {
    const kept = parts.memory.get<Progress>(KEY);
    this.isBegun = kept !== undefined;
    this.progress = kept ?? (this.isNeeded ? { step: 'language', open: true, draft: {} } : undefined);
  }

  /** Null once it is finished, or if it was never needed. */
  view() {
    // One that was never begun has nothing to add to a fixture that someone has since written by hand.
    if (!this.isBegun && !this.isNeeded) this.progress = undefined;
    return this.progress ? { step: this.progress.step, open: this.progress.open, testScan: this.testScan } : null;
  }

  /** A real station can do nothing without a fixture. */
  get isNeeded(): boolean {
    return !this.parts.simulated && !this.parts.settings().config.fixture;
  }

  get draft(): Progress['draft'] {
    return this.progress?.draft ?? {};
  }

  get awaitsScan(): boolean {
    return this.progress?.open === true && this.progress.step === 'scan';
  }

  /** It starts the guide afresh if none is under way. */
  move(change: Partial<Progress>): void {
    const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
    this.keep({ step: 'language', open: true, draft: {}, ...this.progress, ...given });
  }

  finish(): void {
    if (this.isNeeded) throw new Refusal('station.no-fixture');
    this.keep(undefined);
  }

  /** It is only read: it starts no job and no run. */
  takeScan(raw: string): void {
    const read = orRefusal(() => decodeLabel(raw, labelContext(this.parts.settings(), this.parts.clock.wallMs())));
    this.testScan = {
      raw: raw.slice(0, SHOWN_CHARACTERS),
      label: read instanceof Refusal ? null : { kind: read.kind, id: read.id },
      problem: read instanceof Refusal ? read.reason : null,
    };
  }

  private keep(progress: Progress | undefined): void {
    this.parts.memory.set(KEY, progress);
    this.progress = progress;
    this.isBegun = true;
    this.testScan = null;
  }
}
