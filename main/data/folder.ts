import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, Refusal } from '../../app/text/errors.ts';

const STARTER_CONFIG = `# Panel Station settings. Left out, the zone is the PC's and the shifts are A, B and C from 06:00, 14:00 and 22:00.
# timeZone: Asia/Taipei
# shifts:
#   - { name: Day, start: "08:00", end: "20:00" }
#   - { name: Night, start: "20:00", end: "08:00" }
`;

/** Outside the install folder, so that it survives an upgrade or removal. */
export function defaultDataPath(simulated: boolean): string {
  const base =
    process.platform === 'win32'
      ? path.join(process.env.ProgramData ?? os.homedir(), 'PanelStation')
      : path.join(process.env.XDG_DATA_HOME || path.join(os.homedir(), '.local', 'share'), 'panel-station');
  return path.join(base, simulated ? 'simulated' : 'station');
}

/** Where one station keeps everything. It is created on first use. */
export class DataFolder {
  readonly root: string;
  readonly config: string;
  readonly database: string;
  readonly profiles: string;
  readonly vcomChips: string;
  readonly languages: string;
  readonly samples: string;

  constructor(root: string) {
    this.root = path.resolve(root);
    this.config = this.file('station.yaml');
    this.database = this.file('station.db');
    this.profiles = this.file('profiles');
    this.vcomChips = this.file('profiles', 'vcom-chips');
    this.languages = this.file('languages');
    this.samples = this.file('samples');
    try {
      fs.mkdirSync(this.profiles, { recursive: true });
      if (!fs.existsSync(this.config)) fs.writeFileSync(this.config, STARTER_CONFIG);
    } catch (error) {
      throw new Refusal('data.folder', { path: this.root, detail: describe(error) });
    }
  }

  /** A relative folder is the station's own. An absolute one is never created, or an unmounted share would turn into a local folder. */
  output(configured: string): string {
    const place = path.resolve(this.root, configured);
    if (!path.isAbsolute(configured)) fs.mkdirSync(place, { recursive: true });
    return place;
  }

  file(...parts: string[]): string {
    return path.join(this.root, ...parts);
  }
}
