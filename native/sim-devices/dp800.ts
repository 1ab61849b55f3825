import { entryOf } from '../../app/files/schema-parts.ts';
import type { Clock } from '../../app/time/clock.ts';
import { SimScpiSupply } from './scpi.ts';
import { SupplyOutput } from './supply-output.ts';

const onOff = (on: boolean) => (on ? 'ON' : 'OFF');

/** Each channel's ranges, as volts and amps. */
const MODELS: Record<string, [number, number][][]> = {
  DP832: [[[30, 3]], [[30, 3]], [[5, 3]]],
  DP831: [[[8, 5]], [[30, 2]]],
  DP821: [[[60, 1]], [[8, 10]]],
  DP822: [[[20, 5]], [[5, 16]]],
  DP811: [
    [
      [20, 10],
      [40, 5],
    ],
  ],
  DP813: [
    [
      [8, 20],
      [20, 10],
    ],
  ],
};
/** Assumed. */
const MOST_WAITING = 6;

export class SimDp800 extends SimScpiSupply {
  readonly outputs: SupplyOutput[];
  protected readonly identity;
  /** The longest that its guide gives. */
  protected override readonly setterMs = 118;
  private readonly channels;
  private range = 0;
  private selected = 1;

  constructor(clock: Clock, model = 'DP832') {
    super();
    this.identity = `RIGOL TECHNOLOGIES,${model},DP8SIMULATED,00.01.11`;
    this.channels = MODELS[model] ?? [];
    this.outputs = this.channels.map(() => new SupplyOutput(clock));
  }

  loses = (waiting: number): boolean => waiting >= MOST_WAITING;

  protected commands(header: string, args: string[]) {
    // The channel is in the header, in the first argument, or was selected earlier.
    const channel = Number(/^SOUR(\d)/.exec(header)?.[1] ?? /^CH(\d)$/.exec(args[0] ?? '')?.[1] ?? this.selected);
    const output = this.outputs[channel - 1];
    if (!output) return undefined;
    const value = args.at(-1);
    const ranges = this.channels[channel - 1] ?? [];
    const [ratedV = 0, ratedA = 0] = ranges[this.range] ?? [];
    const named = ranges.findIndex(([volts], index) => [`P${volts}V`, ['LOW', 'HIGH'][index]].includes(value));
    const protection = header.includes(':OVP') ? output.ovp : output.ocp;
    const measured = () => {
      const { volts, amps } = output.measure();
      return [volts.toFixed(4), amps.toFixed(4), (volts * amps).toFixed(3)];
    };
    const table: Record<string, () => unknown> = {
      'SYST:LOCAL': () => undefined,
      'SYST:REMOTE': () => undefined,
      'SYST:BEEP:STAT': () => undefined,
      'SYST:BEEP:STAT?': () => 'ON',
      'INST:NSEL': () => this.setNumber(value, 1, 3, (number) => (this.selected = number)),
      'SOUR:VOLT': () => this.setNumber(value, 0, 1.06 * ratedV, (volts) => (output.volts = volts)),
      'SOUR:VOLT?': () => output.volts.toFixed(3),
      'SOUR:CURR': () => this.setNumber(value, 0, 1.06 * ratedA, (amps) => (output.limitA = amps)),
      'SOUR:CURR?': () => output.limitA.toFixed(3),
      // The trap: this form also switches the output back on.
      'SOUR:CURR:PROT:CLE': () => [(output.ocp.tripped = false), output.switchTo(true)],
      OUTP: () => output.switchTo(value === 'ON'),
      'OUTP?': () => onOff(output.on),
      'OUTP:MODE?': () => (output.measure().amps >= output.limitA ? 'CC' : 'CV'),
      'OUTP:PROT': () => (protection.on = value === 'ON'),
      'OUTP:PROT?': () => onOff(protection.on),
      'OUTP:PROT:VAL': () =>
        this.setNumber(
          value,
          0.001,
          1.1 * (protection === output.ovp ? ratedV : ratedA) + 1e-9,
          (level) => (protection.level = level),
        ),
      'OUTP:PROT:VAL?': () => protection.level.toFixed(3),
      'OUTP:PROT:QUES?': () => (protection.tripped ? 'YES' : 'NO'),
      'OUTP:PROT:CLEAR': () => (protection.tripped = false),
      ...(ranges.length > 1 && {
        'OUTP:RANG': () => this.setNumber(String(named), 0, 1, (range) => (this.range = range)),
        'OUTP:RANG?': () => `${ratedV}V/${ratedA}A`,
      }),
      'MEAS:ALL?': () => measured().join(),
      'MEAS:VOLT?': () => measured()[0],
      'MEAS:CURR?': () => measured()[1],
      'MEAS:POWE?': () => measured()[2],
    };
    return entryOf(table, header.replace(/^SOUR\d/, 'SOUR').replace(/^OUTP:O[VC]P/, 'OUTP:PROT'));
  }
}
