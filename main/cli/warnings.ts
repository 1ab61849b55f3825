import { describeProblem, type FileProblem } from '../../app/files/yaml-file.ts';

export const warningLines = (warnings: readonly FileProblem[]): string[] =>
  warnings.map((warning) => `Warning: ${describeProblem(warning)}`);

/** On stderr, so that what a script reads stays as it was. */
export function printWarnings({ warnings }: { warnings: readonly FileProblem[] }): void {
  for (const line of warningLines(warnings)) process.stderr.write(`${line}\n`);
}
