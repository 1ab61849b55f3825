import { entryOf } from '../../app/files/schema-parts.ts';
import type { Clock } from '../../app/time/clock.ts';
import { SimScpiSupply } from './scpi.ts';
import { SupplyOutput } from './supply-output.ts';

const OVP_RATIO = 1.05;
const scientific = (value: number) => `+${value.toExponential(5).toUpperCase()}`;

export class SimN5745 extends SimScpiSupply {
  readonly outputs: [SupplyOutput];
  protected readonly identity = 'Agilent Technologies,N5745A,USSIMULATED,A.05.05,REV:E';
  overheated = false;
  private toldOn = false;

  constructor(clock: Clock) {
    super();
    this.outputs = [new SupplyOutput(clock)];
    this.outputs[0].ovp = { on: true, level: 36, tripped: false };
  }

  protected commands(header: string, [value]: string[]) {
    const [output] = this.outputs;
    const { ovp, ocp } = output;
    const table: Record<string, () => unknown> = {
      'SOUR:VOLT': () =>
        this.setNumber(value, 0, Math.min(31.5, ovp.level / OVP_RATIO), (volts) => (output.volts = volts)),
      'SOUR:VOLT?': () => scientific(output.volts),
      // Its over-current protection trips at the current setting.
      'SOUR:CURR': () => this.setNumber(value, 0, 25, (amps) => (output.limitA = ocp.level = amps)),
      'SOUR:CURR?': () => scientific(output.limitA),
      'VOLT:PROT': () =>
        this.setNumber(value, Math.max(2, OVP_RATIO * output.volts), 36, (level) => (ovp.level = level)),
      'VOLT:PROT?': () => scientific(ovp.level),
      'CURR:PROT:STAT': () => (ocp.on = value === 'ON'),
      'CURR:PROT:STAT?': () => String(Number(ocp.on)),
      OUTP: () => output.switchTo((this.toldOn = value === 'ON')),
      // What it was told, though its protection may have tripped since.
      'OUTP:STAT?': () => String(Number(this.toldOn)),
      'OUTP:PROT:CLE': () => [(ovp.tripped = ocp.tripped = false), output.switchTo(this.toldOn)],
      'MEAS:VOLT?': () => scientific(output.measure().volts),
      'MEAS:CURR?': () => scientific(output.measure().amps),
      'STAT:QUES:COND?': () => String(Number(ovp.tripped) + 2 * Number(ocp.tripped) + 16 * Number(this.overheated)),
    };
    return entryOf(table, header);
  }
}
