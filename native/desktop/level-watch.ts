import { StationFault } from '../../app/text/errors.ts';
import { levelTroubles, type Area } from './levels.ts';

/** A night light may come on in mid-run, but asking costs a process. */
const TRUSTED_FOR_MS = 2000;

/** Refuses a display whose levels the desktop is changing. */
export class LevelWatch {
  private clean: { area: string; at: number; asked: boolean } | undefined;

  /** The next answer is a fresh one. */
  forget(): void {
    this.clean = undefined;
  }

  /** False where the desktop cannot be asked. */
  async require(area: Area): Promise<boolean> {
    const { clean } = this;
    const key = JSON.stringify(area);
    if (clean?.area === key && performance.now() - clean.at < TRUSTED_FOR_MS) return clean.asked;
    const troubles = await levelTroubles(area);
    if (troubles?.length) throw new StationFault('fault.display-levels', { detail: troubles.join('. ') });
    this.clean = { area: key, at: performance.now(), asked: troubles !== undefined };
    return this.clean.asked;
  }
}
