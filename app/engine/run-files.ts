import type { KeptFile, RecordStore } from '../runs/record.ts';
import { StationFault } from '../text/errors.ts';

/** The files of one run. Each waits here for its attempt's commit. */
export class RunFiles {
  private waiting: { name: string; content: Uint8Array }[] = [];
  private totalBytes = 0;

  constructor(private readonly mostBytes: number) {}

  add(name: string, content: Uint8Array): void {
    if (this.totalBytes + content.length > this.mostBytes)
      throw new StationFault('fault.files-too-large', { name, megabytes: this.mostBytes / 1e6 });
    this.totalBytes += content.length;
    this.waiting.push({ name, content });
  }

  /** Before the step that names them, so that no step names a file that a crash has lost. */
  store(store: RecordStore): KeptFile[] {
    return this.waiting
      .splice(0)
      .map(({ name, content }) => ({ name, bytes: content.length, sha256: store.keepFile(content) }));
  }
}
