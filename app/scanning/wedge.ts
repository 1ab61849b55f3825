import { MAX_SCAN_LENGTH, unwrap } from '../labels/clean.ts';
import { EOT, FS, GS, RS } from '../labels/separators.ts';
import { commandIn, quantityIn } from './barcodes.ts';
import { isBurst, isScannerPace } from './pace.ts';
import { SplitCode } from './split-code.ts';
import { usCharacter } from './us-layout.ts';

export interface Key {
  type: string;
  key: string;
  code: string;
  altKey: boolean;
  ctrlKey: boolean;
  shiftKey: boolean;
  metaKey: boolean;
  repeat?: boolean;
  timeStamp: number;
}

export interface Keyed {
  text: string;
  /** No person would have typed this, so it is a scan even inside a text field. */
  byScanner: boolean;
}

export type KeyMeaning =
  /** Not the scanner's: the page may have it. */
  | { kind: 'other' }
  /** Part of a scan: nothing else may see it. */
  | { kind: 'swallow'; separates?: true }
  | ({ kind: 'scan' } & Keyed)
  /** Enter, with no scan before it. It may yet prove to be a scan's prefix. */
  | { kind: 'lone-enter' }
  | { kind: 'input-method' };

const SHORTEST_PAUSE_MS = 150;
/** Until the scanner has shown how it ends a scan. */
const FIRST_PAUSE_MS = 600;
const LONGEST_PAUSE_MS = 1500;
const SLOWEST_PACE_MS = 60;
/** A second terminator, or one that comes after a pause has already ended the scan. */
const TRAILING_MS = 1000;

/** A 2D code's separators come as Ctrl with these keys of a US keyboard, or with the keys that have those signs. */
const CONTROL_KEYS: [keys: string[], character: string][] = [
  [['BracketRight', ']'], GS],
  [['Digit6', '^'], RS],
  [['KeyD'], EOT],
  [['Backslash', '\\'], FS],
];

const OTHER = { kind: 'other' } as const;
const SWALLOW = { kind: 'swallow' } as const;

/** Exactly as the station prints them: "harness worn" and "CMD-1" are a person's words. */
function isOwnBarcode(text: string): boolean {
  const id = text.length > MAX_SCAN_LENGTH ? '' : unwrap(text).toUpperCase();
  return Boolean(commandIn(id) ?? quantityIn(id)) || /^HARNESS(?=.*\d)(?=.*[A-Z])[A-Z0-9.]{4,}$/.test(id);
}

/** Assembles a keyboard-wedge scanner's key events into scans. */
export class Wedge {
  /** Read the keys' places rather than the characters that the PC's layout gives them. */
  physicalKeys = false;
  /** The keys are going to a text field, where half a scan would be left behind as text. */
  inField = false;

  private text = '';
  private altDigits = '';
  private readonly splitCode = new SplitCode();
  private startedAt = 0;
  private lastAt = 0;
  private gapsMs: number[] = [];
  private scansEndWith: 'terminator' | 'pause' | undefined;
  private endedAt = -Infinity;

  /** In the latest scan, Y and Z came from each other's keys. Where both are legal, the text alone cannot show that. */
  swappedYz = false;

  get pending(): string {
    return this.text;
  }

  /** The silence that ends a scan with no terminator. It adapts, so that a slow scanner is not cut short. */
  get pauseMs(): number {
    if (this.text === ' ') return SHORTEST_PAUSE_MS;
    // Where a terminator is to come, a silence is more likely a stalled PC.
    if (this.altDigits || this.text.length < 2 || this.inField || this.scansEndWith === 'terminator')
      return LONGEST_PAUSE_MS;
    const leastMs = this.scansEndWith ? SHORTEST_PAUSE_MS : FIRST_PAUSE_MS;
    return Math.min(LONGEST_PAUSE_MS, Math.max(leastMs, 4 * Math.max(...this.gapsMs)));
  }

  feed(event: Key): KeyMeaning {
    const { key, code, altKey, ctrlKey, timeStamp } = event;
    if (event.type === 'keyup') return key === 'Alt' && this.altDigits ? this.endAltCode(timeStamp) : OTHER;
    if (altKey && !ctrlKey && /^Numpad\d$/.test(code)) {
      this.altDigits = (this.altDigits + code.slice(-1)).slice(-5);
      return SWALLOW;
    }
    if (key === 'Enter' || key === 'Tab' || (ctrlKey && ['KeyJ', 'KeyM', 'KeyI'].includes(code)))
      return this.terminate(event);
    const separator = this.separatorIn(event);
    if (separator) return { ...this.add(separator, timeStamp), separates: true };
    // STX and ETX arrive as Ctrl with a letter.
    if (ctrlKey && !altKey)
      return this.text || code === 'KeyB' || timeStamp - this.endedAt < TRAILING_MS ? SWALLOW : OTHER;
    if (event.metaKey || (altKey && !ctrlKey)) return OTHER;

    const physical = this.physicalKeys ? usCharacter(code, event.shiftKey) : undefined;
    if (physical === undefined && key === 'Process') return { kind: 'input-method' };
    if (!this.text) this.swappedYz = false;
    this.swappedYz ||= physical === undefined && ['KeyYZ', 'KeyZY'].includes(code + key.toUpperCase());
    const character = physical ?? (key === 'Dead' ? '´' : key);
    return [...character].length === 1 ? this.add(character, timeStamp, event.repeat) : OTHER;
  }

  /** Ends the scan, after `pauseMs` of silence. */
  take(timeStamp: number): Keyed {
    return this.end(timeStamp, 'pause');
  }

  private separatorIn({ key, code, ctrlKey, altKey, timeStamp }: Key): string | undefined {
    if (!this.text || altKey) return undefined;
    if (ctrlKey) return CONTROL_KEYS.find(([keys]) => keys.includes(code) || keys.includes(key))?.[1];
    // Many scanners are set to send a function key instead. In a scan it must not pass a picture or stop a run.
    const inBurst = this.text.length >= 3 && isBurst(timeStamp - this.lastAt);
    return inBurst && /^F\d+$/.test(key) ? GS : undefined;
  }

  private end(timeStamp: number, ending: 'terminator' | 'pause'): Keyed {
    const { text } = this;
    const terminated = ending === 'terminator';
    const byScanner = isScannerPace(this.gapsMs, terminated) || (terminated && isOwnBarcode(text));
    // A terminator just after a pause shows that the pause was a stall.
    if (byScanner || (terminated && this.scansEndWith && timeStamp - this.endedAt < TRAILING_MS))
      this.scansEndWith = ending;
    this.text = this.altDigits = '';
    this.gapsMs = [];
    if (!text.trim()) return { text, byScanner };
    this.endedAt = timeStamp;
    if (!byScanner) return { text, byScanner };
    // Within one code, the next line's first key comes at the pace of any other.
    const paceMs = Math.min((timeStamp - this.startedAt) / text.length, SLOWEST_PACE_MS);
    return { text: this.splitCode.join(text, this.startedAt, timeStamp, 2 * paceMs + 2), byScanner };
  }

  private terminate({ key, timeStamp }: Key): KeyMeaning {
    const keyed = this.end(timeStamp, 'terminator');
    if (keyed.text.trim()) return { kind: 'scan', ...keyed };
    if (timeStamp - this.endedAt < TRAILING_MS) return SWALLOW;
    return key === 'Enter' ? { kind: 'lone-enter' } : key === 'Tab' ? OTHER : SWALLOW;
  }

  private endAltCode(timeStamp: number): KeyMeaning {
    const character = String.fromCodePoint(Number(this.altDigits));
    this.altDigits = '';
    if (!/[\r\n\t]/.test(character)) return this.add(character, timeStamp);
    const keyed = this.end(timeStamp, 'terminator');
    return keyed.text.trim() ? { kind: 'scan', ...keyed } : SWALLOW;
  }

  private add(character: string, timeStamp: number, repeat = false): typeof SWALLOW {
    if (!this.text) this.startedAt = timeStamp;
    // A key that is held down repeats as fast as a scanner types.
    if (this.text && !repeat && this.gapsMs.length < MAX_SCAN_LENGTH) this.gapsMs.push(timeStamp - this.lastAt);
    this.lastAt = timeStamp;
    // One past the limit, so that the scan is refused rather than cut to something plausible.
    if (this.text.length <= MAX_SCAN_LENGTH) this.text += character;
    return SWALLOW;
  }
}
