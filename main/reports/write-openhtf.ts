import fs from 'node:fs';
import path from 'node:path';
import { openHtfRecord } from '../../app/reports/openhtf.ts';
import type { RunRecord } from '../../app/runs/record.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import { renamePatientlySync, safeFileName } from '../data/files.ts';
import { writeFile } from './write-report.ts';

/** To a .json file as an array, to a .jsonl file one to a line, and to anything else as a folder with a file for each. */
export async function writeOpenHtf(target: string, runs: Iterable<RunRecord>): Promise<number> {
  let count = 0;
  function* joined(start: string, between: string, end: string) {
    yield start;
    for (const run of runs) yield (count++ > 0 ? between : '') + JSON.stringify(openHtfRecord(run));
    yield end;
  }
  if (/\.jsonl?$/i.test(target)) {
    await writeFile(target, /l$/i.test(target) ? joined('', '\n', '\n') : joined('[', ',\n', ']\n'));
    return count;
  }
  for (const run of runs) {
    const file = path.join(target, `${safeFileName(run.serial)}.${run.id}.json`);
    try {
      if (count++ === 0) fs.mkdirSync(target, { recursive: true });
      fs.writeFileSync(`${file}.tmp`, JSON.stringify(openHtfRecord(run)));
      renamePatientlySync(`${file}.tmp`, file);
    } catch (error) {
      throw new Refusal('file.unwritable', { file, detail: describe(error) });
    }
  }
  return count;
}
