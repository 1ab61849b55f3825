import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe } from '../../app/text/errors.ts';
import { follow, ignore, untilAborted } from '../../app/time/concurrency.ts';
import { checkPictureBytes } from '../pictures/decode.ts';
import type { Raw, Source } from './orders.ts';

const LOOK_EVERY_MS = 60;
const PICTURE = /^[^.~].*\.(png|jpe?g)$/i;
/** With more, only new names are noticed, and not a file that is saved again under its old one. */
const MOST_WATCHED = 200;

/** A file is whole once it has its format's ending. Some cameras add a little after that. */
const ENDINGS = { png: Buffer.from('IEND'), jpeg: Buffer.from([0xff, 0xd9]) };
const isWhole = (bytes: Buffer) => bytes.subarray(-64).includes(bytes[0] === 0x89 ? ENDINGS.png : ENDINGS.jpeg);
/** One that has stopped growing for this long is taken as it is. */
const STILL_MS = 1000;

/**
 * Pictures that a camera's own software saves. Only one that appears after the pattern counts. A share's clock
 * may be anyone's, so that goes by what was there before, and not by the files' times. Nothing is ever removed.
 */
export class FolderSource implements Source {
  constructor(
    private readonly folder: string,
    private readonly waitMs: number,
  ) {}

  async take(signal: AbortSignal): Promise<{ raw: Promise<Raw> }> {
    const late = new AbortController();
    const why = new Error(`No new PNG or JPEG came into ${this.folder} within ${this.waitMs / 1000} s`);
    const timer = setTimeout(() => late.abort(why), this.waitMs);
    const part = follow(signal, late);
    try {
      return { raw: Promise.resolve(await untilAborted(this.next(late.signal), late.signal)) };
    } finally {
      clearTimeout(timer);
      part();
      late.abort();
    }
  }

  private async next(signal: AbortSignal): Promise<Raw> {
    const names = await this.names();
    const stamped = async (name: string) => [name, await this.stampOf(name)] as const;
    const watched = new Map(names.length <= MOST_WATCHED ? await Promise.all(names.map(stamped)) : []);
    const known = new Set(names);
    for (;;) {
      await delay(LOOK_EVERY_MS, undefined, { signal });
      for (const name of (await this.names()).reverse()) {
        const isNew = !known.has(name) || (watched.has(name) && watched.get(name) !== (await this.stampOf(name)));
        const bytes = isNew && (await this.readWhole(name, signal));
        if (bytes) return { kind: 'file', name, bytes };
      }
    }
  }

  private async names(): Promise<string[]> {
    const names = await fs.readdir(this.folder).catch((error: unknown) => {
      throw new Error(`The camera’s folder cannot be read: ${describe(error)}`);
    });
    return names.filter((name) => PICTURE.test(name));
  }

  private async stampOf(name: string): Promise<string | undefined> {
    const stats = await fs.stat(path.join(this.folder, name)).catch(ignore);
    return stats ? `${stats.size} ${stats.mtimeMs}` : undefined;
  }

  /** Undefined if it has gone again. Windows refuses to open a file while the camera's software writes it. */
  private async readWhole(name: string, signal: AbortSignal): Promise<Buffer | undefined> {
    const file = path.join(this.folder, name);
    for (let size = -1, stillMs = 0; ; stillMs += LOOK_EVERY_MS) {
      const stats = await fs.stat(file).catch(ignore);
      if (!stats?.isFile()) return undefined;
      checkPictureBytes(file, stats.size);
      if (stats.size !== size) [size, stillMs] = [stats.size, 0];
      const bytes = await fs.readFile(file).catch(ignore);
      if (bytes?.length && (isWhole(bytes) || stillMs >= STILL_MS)) return bytes;
      await delay(LOOK_EVERY_MS, undefined, { signal });
    }
  }
}
