// How reports keep runs on a plant's own tester, and others that left checks unmade, apart from full ones.
import type { Powering } from '../runs/record.ts';
import type { RunDigest } from './digest.ts';
import { Groups } from './tallies.ts';
import type { Wording } from './wording.ts';

export const notChecked = ({ checksNotMade }: Powering, { checkName }: Wording): string =>
  checksNotMade.map(checkName).join(', ');

export class ExternalTally {
  private readonly runs = { total: 0, pass: 0, fail: 0, error: 0, aborted: 0 };
  private readonly checks = new Groups<{ model: string; name: string; runs: number }>();

  add({ externalPower, outcome, model, checksNotMade }: RunDigest): void {
    for (const name of checksNotMade) this.checks.of(`${model} ${name}`, () => ({ model, name, runs: 0 })).runs++;
    if (!externalPower) return;
    this.runs.total++;
    this.runs[outcome]++;
  }

  figures() {
    return { externalPower: this.runs.total > 0, externalRuns: { ...this.runs }, checksNotMade: this.checks.sorted() };
  }
}
