import { parse } from 'csv-parse/sync';
import fs from 'node:fs';
import path from 'node:path';
import { sleep } from '../../app/time/clock.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { snapshot } from '../../main/storage/snapshot.ts';
import { tempFolder } from './bench.ts';
import { openSlots, withRecipes } from './slots.ts';

export const [MINUTE, HOUR] = [60_000, 3_600_000];

const look = (name) => ({ type: 'visual', name, patterns: ['white'] });

/** A station whose job is these steps, between a look before and a look after. */
export async function openAgeing(steps, options = {}) {
  const files = withRecipes({ ageing: [look('before'), ...[steps].flat(), look('after')] });
  return ageingOn(await openSlots({ count: 1, recipe: 'ageing', files, ...options }), options);
}

function ageingOn(bench, options) {
  const { station, slots, clock, root } = bench;
  const progress = (slot = 1) => slots.at(slot).engine?.current?.attachments.ageing;
  return {
    ...bench,
    progress,
    wait: (ms) => sleep(clock, ms),
    untilDone: (ms, slot = 1) => bench.until(() => progress(slot)?.doneMs >= ms, MINUTE),
    finish: () => bench.idle(10 * MINUTE),
    logOf: (run, name = 'soak') => {
      const [file] = run.steps.findLast((step) => step.name === name).attachments.files;
      return parse(Buffer.from(station.records.archive.fileContent(file)), { columns: true });
    },
    /** The station as it starts again that long after its power has gone, with only what was on its disk. */
    async afterPowerCut(darkMs, more = {}) {
      const folder = tempFolder();
      for (const name of ['station.yaml', 'profiles'])
        fs.cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
      snapshot(station.records.sql.db, path.join(folder, 'station.db'));
      const later = new VirtualClock(clock.wallMs() + darkMs);
      await station.close();
      return ageingOn(await openSlots({ recipe: 'ageing', ...options, ...more, folder, clock: later }), options);
    },
  };
}

export const valueIn = (run, name) =>
  run.steps.flatMap(({ measurements }) => measurements).findLast((one) => one.name === name)?.value;
