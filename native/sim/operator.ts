import { AMBIENT } from '../../app/optics/ambient.ts';
import type { Light } from '../../app/optics/probe.ts';
import { isVisual } from '../../app/prompts/fitting.ts';
import type { Answer, Operator, Prompt } from '../../app/prompts/prompt.ts';
import type { Simulation } from '../../app/slots/simulation.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import type { Connector } from './connector.ts';
import { judgeByEye } from './eye.ts';
import { roomOf } from './instrument-readings.ts';
import { ownValue } from './unit.ts';

const VISIBLE_FLICKER = 5;
const CHANGE_PANEL_MS = 600;

const yesIf = (seen: boolean): Answer => ({ kind: seen ? 'pass' : 'fail' });

/** On the tester's display, or on an instrument that the station does not drive. */
function displayed({ panel }: Connector, { name, unit, onTester }: Extract<Prompt, { kind: 'number' }>): number {
  if (name === AMBIENT.temperature.measurement) return roomOf(panel.unit).temperature;
  if (!onTester) return ownValue(panel.unit, name, 1);
  if (unit === 'V') return Math.abs(panel.unit.profile.rails[onTester.rail]?.volts.typ ?? 0);
  return panel.ampsFrom(onTester.rail) * (unit === 'mA' ? 1000 : 1);
}

/** What the operator can see and touch. */
interface Workplace extends Pick<Simulation, 'changePanel'> {
  connector: Connector;
  obey(prompt: Prompt): Promise<void>;
  lightAtProbe(): Light;
}

/** Answers at once, by what the simulated panel shows. */
export class SimOperator implements Operator {
  constructor(
    private readonly bench: Workplace,
    private readonly clock: Clock,
  ) {}

  async ask(prompt: Prompt, signal: AbortSignal): Promise<Answer> {
    signal.throwIfAborted();
    const { bench } = this;
    await bench.obey(prompt);
    if (isVisual(prompt)) return judgeByEye(bench.connector.panel, prompt);
    switch (prompt.kind) {
      case 'local-dimming':
        return yesIf(bench.connector.panel.localDimming);
      case 'is-lit':
      case 'is-picture-right':
      case 'switch-on':
        return yesIf(bench.connector.panel.showsPicture);
      case 'is-light-steady':
        return yesIf(bench.connector.panel.lit && !bench.connector.panel.dropsOut);
      case 'is-box-lit':
        return yesIf(bench.connector.panel.lit);
      case 'has-cut-out':
        return yesIf(Boolean(bench.connector.panel.shortedRail));
      case 'steady':
        return yesIf(bench.connector.flickerSeen() < VISIBLE_FLICKER);
      case 'is-locked':
        return yesIf(bench.connector.panel.running && bench.connector.panel.unit.fault !== 'no-lock');
      case 'is-lamp-lit':
        return yesIf(bench.connector.lampStruck());
      case 'change-panel':
        await bench.changePanel(() => sleep(this.clock, CHANGE_PANEL_MS));
        return { kind: 'pass' };
      case 'number': {
        if (prompt.ofChamber !== undefined) return { kind: 'number', text: String(prompt.ofChamber) };
        const value = prompt.quantity ? bench.lightAtProbe()[prompt.quantity] : displayed(bench.connector, prompt);
        return {
          kind: 'number',
          text: Math.min(Math.max(value, 0.001), prompt.plausible?.most ?? Infinity).toFixed(4),
        };
      }
      case 'tune': {
        const best = Math.min(prompt.to, Math.max(prompt.from, Math.round(bench.connector.vcomOptimum ?? prompt.code)));
        return best === prompt.code
          ? yesIf(bench.connector.flickerSeen() < VISIBLE_FLICKER)
          : { kind: 'nudge', by: best - prompt.code };
      }
      default:
        return { kind: 'pass' };
    }
  }
}
