import type { Clock } from '../../app/time/clock.ts';
import type { DataFolder } from '../data/folder.ts';
import { slotsIn, type SlotSettings } from '../settings/slot-settings.ts';
import type { LoadedSettings } from '../settings/station-file.ts';
import type { Records } from '../storage/records.ts';

/** What every service works on: the data folder, its open database, and the settings in force. */
export interface StationData {
  readonly folder: DataFolder;
  readonly records: Records;
  readonly simulated: boolean;
  readonly clock: Clock;
  /** In the place of `simulator.slots`. */
  readonly simulatedSlots?: number;
  settings: LoadedSettings;
}

export const slotsOf = ({ settings, simulated, simulatedSlots }: StationData): SlotSettings[] =>
  slotsIn(settings, simulated, simulatedSlots);
