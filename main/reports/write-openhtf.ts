import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { openHtfRecord } from '../../app/reports/openhtf.ts';
import type { KeptFile, RunRecord } from '../../app/runs/record.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import { renamePatientlySync, safeFileName } from '../data/files.ts';
import { writeFile } from './write-report.ts';

const MIME_TYPES: Record<string, string> = {
  ...{ '.csv': 'text/csv', '.txt': 'text/plain', '.json': 'application/json' },
  ...{ '.png': 'image/png', '.jpg': 'image/jpeg', '.pdf': 'application/pdf' },
};

const inlined = ({ name }: KeptFile, content: Buffer) => ({
  mimetype: MIME_TYPES[path.extname(name).toLowerCase()] ?? 'application/octet-stream',
  sha1: createHash('sha1').update(content).digest('hex'),
  data: content.toString('base64'),
});

/** To a .json file as an array, to a .jsonl file one to a line, and to anything else as a folder with a file for each. */
export async function writeOpenHtf(
  target: string,
  runs: Iterable<RunRecord>,
  contentOf: (file: KeptFile) => Buffer,
): Promise<number> {
  const textOf = (run: RunRecord) => JSON.stringify(openHtfRecord(run, (file) => inlined(file, contentOf(file))));
  let count = 0;
  function* joined(start: string, between: string, end: string) {
    yield start;
    for (const run of runs) yield (count++ > 0 ? between : '') + textOf(run);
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
      fs.writeFileSync(`${file}.tmp`, textOf(run));
      renamePatientlySync(`${file}.tmp`, file);
    } catch (error) {
      throw new Refusal('file.unwritable', { file, detail: describe(error) });
    }
  }
  return count;
}
