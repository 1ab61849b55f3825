import { entryOf } from '../../app/files/schema-parts.ts';
import type { Clock } from '../../app/time/clock.ts';
import { SimScpiSupply } from './scpi.ts';
import { SupplyOutput } from './supply-output.ts';

const onOff = (on: boolean) => (on ? 'ON' : 'OFF');

export class SimDp832 extends SimScpiSupply {
  readonly outputs: SupplyOutput[];
  protected readonly identity = 'RIGOL TECHNOLOGIES,DP832,DP8SIMULATED,00.01.11';
  private selected = 1;

  constructor(clock: Clock) {
    super();
    this.outputs = [1, 2, 3].map(() => new SupplyOutput(clock));
  }

  protected commands(header: string, args: string[]) {
    // The channel is in the header, in the first argument, or was selected earlier.
    const channel = Number(/^SOUR(\d)/.exec(header)?.[1] ?? /^CH(\d)$/.exec(args[0] ?? '')?.[1] ?? this.selected);
    const output = this.outputs[channel - 1];
    if (!output) return undefined;
    const value = args.at(-1);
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
      'SOUR:VOLT': () => this.setNumber(value, 0, channel === 3 ? 5.3 : 32, (volts) => (output.volts = volts)),
      'SOUR:VOLT?': () => output.volts.toFixed(3),
      'SOUR:CURR': () => this.setNumber(value, 0, 3.2, (amps) => (output.limitA = amps)),
      'SOUR:CURR?': () => output.limitA.toFixed(3),
      // The trap: this form also switches the output back on.
      'SOUR:CURR:PROT:CLE': () => [(output.ocp.tripped = false), output.switchTo(true)],
      OUTP: () => output.switchTo(value === 'ON'),
      'OUTP?': () => onOff(output.on),
      'OUTP:MODE?': () => (output.measure().amps >= output.limitA ? 'CC' : 'CV'),
      'OUTP:PROT': () => (protection.on = value === 'ON'),
      'OUTP:PROT?': () => onOff(protection.on),
      'OUTP:PROT:VAL': () =>
        this.setNumber(value, 0.001, protection === output.ovp ? 33 : 3.3, (level) => (protection.level = level)),
      'OUTP:PROT:VAL?': () => protection.level.toFixed(3),
      'OUTP:PROT:QUES?': () => (protection.tripped ? 'YES' : 'NO'),
      'OUTP:PROT:CLEAR': () => (protection.tripped = false),
      'MEAS:ALL?': () => measured().join(),
      'MEAS:VOLT?': () => measured()[0],
      'MEAS:CURR?': () => measured()[1],
      'MEAS:POWE?': () => measured()[2],
    };
    return entryOf(table, header.replace(/^SOUR\d/, 'SOUR').replace(/^OUTP:O[VC]P/, 'OUTP:PROT'));
  }
}
