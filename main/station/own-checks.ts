import type { Instrument, Program } from '../../app/own-checks/ports.ts';
import { inRealTime } from '../../native/time/virtual-clock.ts';
import { programFor } from '../programs/program.ts';
import type { StationData } from './station-data.ts';

/** They are real even beside the simulated bench, and so is their time. */
export function programsOf({ settings: { config }, folder, clock }: StationData): Record<string, Program> {
  const programs = Object.entries(config.programs).map(([name, settings]): [string, Program] => {
    const start = programFor(name, settings, folder.root, 1e6 * config.maxRunFilesMB);
    return [name, (input, signal) => inRealTime(clock, start(input, signal))];
  });
  return Object.fromEntries(programs);
}

export function instrumentsOf({ settings, clock }: StationData, opened: Record<string, Instrument>): typeof opened {
  if (!settings.config.simulator.realInstruments) return opened;
  const paced = Object.entries(opened).map(([name, instrument]): [string, Instrument] => [
    name,
    { query: (text) => inRealTime(clock, instrument.query(text)) },
  ]);
  return Object.fromEntries(paced);
}
