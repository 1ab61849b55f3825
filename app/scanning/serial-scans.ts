import { MAX_SCAN_LENGTH } from '../labels/clean.ts';
import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import { SplitCode } from './split-code.ts';

const PAUSE_MS = 150;
/** A USB serial adapter holds bytes back for up to 16 ms. */
const CHUNK_GAP_MS = 25;
const TERMINATORS = [0x0d, 0x0a, 0x09, 0x03];
/** One character past the limit, so that the scan is refused rather than cut to something plausible. */
const KEPT_CHARACTERS = MAX_SCAN_LENGTH + 1;
const KEPT_BYTES = 4 * KEPT_CHARACTERS;

/** Assembles a serial scanner's chunks into scans, ended by CR, LF, Tab, ETX or a pause. */
export class SerialScans {
  private bytes: number[] = [];
  private startedAt = 0;
  private readonly ready: string[] = [];
  private readonly splitCode = new SplitCode();
  private cancelPause = ignore;

  constructor(
    private readonly clock: Clock,
    private readonly onScan: (text: string) => void,
  ) {}

  feed(chunk: Uint8Array): void {
    const now = this.clock.now();
    this.cancelPause();
    for (const byte of chunk) {
      if (this.bytes.length === 0) this.startedAt = now;
      if (TERMINATORS.includes(byte)) this.endScan();
      else if (this.bytes.length < KEPT_BYTES) this.bytes.push(byte);
    }
    this.deliver();
    if (this.bytes.length === 0) return;
    this.cancelPause = this.clock.at(now + PAUSE_MS, () => {
      this.endScan();
      this.deliver();
    });
  }

  /** Each scan is decoded alone, so a stray byte from plugging in cannot spoil the next one. */
  private endScan(): void {
    const text = new TextDecoder().decode(Uint8Array.from(this.bytes.splice(0))).slice(0, KEPT_CHARACTERS);
    if (!/[^\s\p{Cc}]/u.test(text)) return;
    const joined = this.splitCode.join(text, this.startedAt, this.clock.now(), CHUNK_GAP_MS);
    // The earlier lines of the same code, if they came in this chunk, need never start a run.
    if (joined !== text) this.ready.pop();
    this.ready.push(joined);
  }

  private deliver(): void {
    for (const text of this.ready.splice(0)) this.onScan(text);
  }
}
