import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { labelContext } from '../../app/config/settings.ts';
import { isDot } from '../../app/inspection/defects.ts';
import { composeSerial } from '../../app/labels/compose.ts';
import { readPlain } from '../../app/labels/plain.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import { DEFAULT_RECIPE } from '../../app/profiles/recipe.ts';
import type { RunRecord } from '../../app/runs/record.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { DataFolder } from '../data/folder.ts';
import { exampleTables } from '../settings/example-tables.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { Station } from '../station/station.ts';

const GOOD_PANELS = 60;
/** Where a dot lies decides its grade, so one sample of each is too few. */
const PANELS_WITH_A_DOT = 8;
export const SAMPLED_FAULTS = [
  'line',
  'bright-dot',
  'dark-dot',
  'mura',
  'light-leak',
  'dim',
  'overcurrent',
  'bus-glitch',
  'many-dots',
] as const;

export interface Samples {
  profile: Profile;
  good: RunRecord[];
  faulty: Map<string, RunRecord[]>;
}

/** Real runs on a scratch bench, of an open cell and an LED module, for the demo to copy and vary. The example's tables grade them. */
export async function sampleRuns(): Promise<Samples[]> {
  const folder = new DataFolder(fs.mkdtempSync(path.join(os.tmpdir(), 'panel-station-demo-')));
  const settings = loadSettings(folder, JSON.stringify({ inspection: { tables: exampleTables() } }));
  const [clock, displayHost] = [new VirtualClock(), { ready: async () => undefined }];
  const station = await Station.open({
    folder,
    clock,
    displayHost,
    simulated: true,
    simulatedOperator: true,
    headless: settings,
  });
  const slot = station.slots.current;
  const { simulation } = slot;
  let sequence = 0;

  async function test(profile: Profile, fault: string | null): Promise<RunRecord> {
    const context = labelContext(settings, clock.wallMs(), profile);
    const label = readPlain(composeSerial(profile.labels, { date: context.today, sequence: ++sequence }), context);
    simulation?.setFault(fault);
    if (simulation) simulation.nextSeed = sequence;
    return (await station.services.tester.start(slot, { label, profile, recipe: DEFAULT_RECIPE })).finished;
  }

  try {
    const all: Samples[] = [];
    for (const kind of ['light-box', 'converter']) {
      const profile = settings.profiles.find(({ backlight }) => backlight.kind === kind);
      if (!profile) continue;
      const samples: Samples = { profile, good: [], faulty: new Map() };
      while (samples.good.length < GOOD_PANELS) samples.good.push(await test(profile, null));
      for (const fault of SAMPLED_FAULTS) {
        const runs: RunRecord[] = [];
        while (runs.length < (isDot(fault) ? PANELS_WITH_A_DOT : 1)) runs.push(await test(profile, fault));
        samples.faulty.set(fault, runs);
      }
      all.push(samples);
    }
    return all;
  } finally {
    await station.close();
    fs.rmSync(folder.root, { recursive: true, force: true });
  }
}
