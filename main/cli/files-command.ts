import type { Command } from 'commander';
import fs from 'node:fs';
import path from 'node:path';
import { filesOf } from '../../app/runs/kept.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import { safeFileName } from '../data/files.ts';
import { act, table, withRecords } from './command.ts';
import { idIn } from './typed-labels.ts';

function save(file: string, content: Buffer): string {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
    return file;
  } catch (error) {
    throw new Refusal('file.unwritable', { file, detail: describe(error) });
  }
}

export function addFiles(program: Command): void {
  const command = program
    .command('files <serial>')
    .description('the files that a panel’s runs have kept')
    .option('--out <folder>', 'save them there, in a folder for each run and step');
  act<{ out?: string }>(command, (flags, serial = '') =>
    withRecords(flags, ({ archive }, folder) => {
      const taken = new Set<string>();
      const files = archive.history(idIn(folder, serial)).flatMap((run) =>
        filesOf(run).map((file) => {
          const place = [`${run.serial}-${run.attempt}`, `${file.step}-${file.stepAttempt}`, file.name].map(
            safeFileName,
          );
          // Two names may differ only in what a file name cannot hold, or in case.
          while (taken.has(place.join('/').toLowerCase())) place.push(`_${place.pop()}`);
          taken.add(place.join('/').toLowerCase());
          const saved =
            flags.out === undefined ? null : save(path.resolve(flags.out, ...place), archive.fileContent(file));
          return { runId: run.id, attempt: run.attempt, ...file, saved };
        }),
      );
      const rows = files.map(({ attempt, step, name, bytes, saved }) => [
        `attempt ${attempt}`,
        step,
        name,
        `${bytes} bytes`,
        saved,
      ]);
      return { json: files, text: table(rows) || 'This serial has no files.' };
    }),
  );
}
