import fs from 'node:fs';
import type { Writable } from 'node:stream';
import { createStream } from 'rotating-file-stream';
import { ignore } from '../../app/time/concurrency.ts';
import type { DataFolder } from '../data/folder.ts';

const open = new Set<Log>();

/** JSON Lines for whoever supports the station. It never blocks and never fails, and is no record. */
export class Log {
  private stream: Writable;

  constructor(
    folder: DataFolder,
    private readonly wallMs: () => number,
  ) {
    this.stream = createStream('station.log', { path: folder.file('logs'), size: '2M', rotate: 9 });
    this.stream.on('error', ignore).once('error', () => {
      // Windows cannot rotate a log that a viewer has open. It grows instead, until the next start.
      if (open.has(this))
        this.stream = fs.createWriteStream(folder.file('logs', 'station.log'), { flags: 'a' }).on('error', ignore);
    });
    open.add(this);
  }

  write(event: string, details: object = {}): void {
    if (open.has(this))
      this.stream.write(`${JSON.stringify({ at: new Date(this.wallMs()).toISOString(), event, ...details })}\n`);
  }

  close(): Promise<void> {
    open.delete(this);
    return new Promise((resolve) => (this.stream.destroyed ? resolve() : this.stream.end(resolve)));
  }
}

export function logCrash(error: unknown): void {
  for (const log of open) log.write('crash', { stack: error instanceof Error ? error.stack : String(error) });
}
