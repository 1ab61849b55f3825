import type { Check } from '../bring-up/check.ts';
import type { FoundDisplay } from '../display/display.ts';

/** What is plugged into this PC, as the operating system lists it. */
export interface FoundDevices {
  /** `isProbe`: its USB ID is a CA-410's. */
  ports: { path: string; about: string; isProbe: boolean }[];
  /** `settings` are its keys in station.yaml. */
  adapters: { name: string; settings: Record<string, string | number> }[];
  /** Null where the host cannot list them, as in a browser. */
  displays: FoundDisplay[] | null;
  /** Why some could not be listed. */
  troubles: string[];
}

export const TESTED_DEVICES = ['probe', 'adapter', 'printer', 'display'] as const;
export type TestedDevice = (typeof TESTED_DEVICES)[number];

export interface DeviceFinder {
  /** It opens nothing, and sends nothing: an unknown port may lead to a machine. */
  find(): Promise<FoundDevices>;
  /** Talks to this one device, as these settings give it. An adapter is opened, and nothing is put on its bus. */
  test(device: TestedDevice, settings: Record<string, unknown>): Promise<Check>;
}
