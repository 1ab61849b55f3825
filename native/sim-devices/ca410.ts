import type { Light } from '../../app/optics/probe.ts';
import type { TextDevice } from './text-device.ts';

const NO_VALUE = '-99999999';
const CANDELAS_PER_FOOT_LAMBERT = 3.426259;
const ZERO_MS = 10_000;
const COMMAND_MS = 8;
/** Assumed. */
const GOING_REMOTE_MS = 90;

export interface ProbeView {
  light(): Light;
  flicker(): number;
  /** A probe that hangs. */
  silent(): boolean;
}

const nineWide = (value: number) => value.toFixed(7).slice(0, 9);

/** A CA-410 that has been on for a while, so is zeroed, and that someone has left in foot-lamberts. */
export class SimCa410 implements TextDevice {
  readonly replyEnd = '\r';
  readonly garbled = 'ER10';
  /** 0 never zeroed, 1 advised, 2 done. */
  zeroState = 2;
  capped = false;
  model = { name: 'CA-P427', floorLv: 0.001 };
  /** It finds nothing periodic in the light. */
  unsynced = false;
  private deafUntil = -Infinity;
  /** It gives its next reading for ever. */
  frozen = false;
  private lastReading: string | undefined;
  private candelas = false;
  private mode = '0';

  constructor(private readonly view: ProbeView) {}

  /** At auto speed it takes 20 readings a second above 2 cd/m², 5 above 0.15, and one below that. */
  latencyMs(command: string): number {
    if (command === 'ZRC') return ZERO_MS;
    if (!command.startsWith('MES')) return COMMAND_MS;
    const { lv } = this.light();
    return lv > 2 ? 50 : lv > 0.15 ? 200 : 1000;
  }

  loses = (_waiting: number, nowMs: number): boolean => nowMs < this.deafUntil;

  handle(text: string, nowMs = 0): string | undefined {
    const [command = '', argument] = text.split(',');
    if (command === 'MES') return this.view.silent() ? undefined : this.reading();
    if (text === 'IDO,0,1') return `OK00,CA-410,00800,${this.model.name.padEnd(16)},Ver.1.80.0002,00000000,`;
    if (text === 'COM,1') this.deafUntil = nowMs + GOING_REMOTE_MS;
    if (text === 'STR,23') return `OK00,${this.zeroState}`;
    if (text === 'STR,6') return `OK00,${Number(this.candelas)}`;
    if (command === 'ZRC') this.zeroState = 2;
    if (command === 'LUS') this.candelas = argument === '1';
    if (command === 'MMS') this.mode = argument ?? '';
    return ['ZRC', 'LUS', 'MMS', 'COM', 'SCS', 'FSC', 'MDS', 'MCH', 'FMS'].includes(command) ? 'OK00' : 'ER10';
  }

  private light(): Light {
    return this.capped ? { lv: 0, x: 0, y: 0 } : this.view.light();
  }

  private reading(): string {
    const reading = (this.frozen && this.lastReading) || this.measure();
    this.lastReading = this.frozen ? reading : undefined;
    return reading;
  }

  private measure(): string {
    if (this.zeroState === 0) return 'ER10';
    const { lv, x, y } = this.light();
    if (lv > 5000) return 'ER22';
    const aperiodic = this.mode !== '1' && (this.unsynced || lv < 0.01);
    const flags = 2 * Number(this.zeroState === 1) + 4 * Number(lv < this.model.floorLv) + 8 * Number(aperiodic);
    const status = `OK${String(flags).padStart(2, '0')}`;
    const colour = lv < 0.01 ? [NO_VALUE, NO_VALUE] : [nineWide(x), nineWide(y)];
    // With nothing periodic to see it reports a flicker of zero, which is the trap.
    const flicker = this.mode === '1' ? NO_VALUE : nineWide(aperiodic ? 0 : this.view.flicker());
    return [
      status,
      'P1',
      '0',
      ...colour,
      nineWide(this.candelas ? lv : lv / CANDELAS_PER_FOOT_LAMBERT),
      '+0.01',
      flicker,
    ].join();
  }
}
