import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Reports } from '../../app/api/services.ts';
import { headingFor } from '../../app/reports/heading.ts';
import type { Report } from '../../app/reports/report.ts';
import type { ReportFormat, Scope } from '../../app/reports/scope.ts';
import type { Slots } from '../../app/slots/slots.ts';
import { Refusal } from '../../app/text/errors.ts';
import { ignore, Turns } from '../../app/time/concurrency.ts';
import { safeFileName } from '../data/files.ts';
import { reportFileName } from '../reports/names.ts';
import { FiguresThread } from '../tasks/figures-thread.ts';
import { runTask } from '../tasks/run-task.ts';
import type { TaskInput, TaskName, TaskResult } from '../tasks/task-list.ts';
import type { StationData } from './station-data.ts';

const EXPORTS = 'exports';
const KEPT_EXPORTS = 3;

/** What the screens ask of the records. One long task runs at a time, with progress and cancel. */
export class ReportService implements Reports {
  percent: number | null = null;
  private cancelling: AbortController | undefined;
  private running: Promise<unknown> = Promise.resolve();
  private readonly closing = new AbortController();
  private readonly figuring = new Turns();
  private readonly figuresThread: FiguresThread;
  private readonly exported: string[] = [];

  hasDemo: boolean;

  constructor(
    private readonly data: StationData,
    private readonly slots: Pick<Slots, 'quiet' | 'whilePaused'>,
    private readonly onChange: () => void,
  ) {
    this.figuresThread = new FiguresThread(data.folder, this.closing.signal);
    this.hasDemo = data.records.state.get('demo-filled') ?? false;
  }

  figures(scope: Scope): Promise<Report> {
    const heading = this.heading(scope);
    return this.figuring.take(async () => {
      await this.slots.quiet();
      return this.figuresThread.ask(heading);
    });
  }

  export(scope: Scope, format: ReportFormat | 'openhtf'): Promise<string> {
    const heading = this.heading(scope);
    const { separator } = this.data.settings.config.reports;
    if (format === 'openhtf')
      return this.offer(reportFileName(heading, 'jsonl'), (target) =>
        this.perform('openhtf', { scope: heading.scope, target }),
      );
    return this.offer(reportFileName(heading, format), (file) =>
      this.perform('report', { heading, format, separator, file }),
    );
  }

  certificate(runId: string): Promise<string> {
    const serial = this.data.records.archive.run(runId)?.serial ?? '';
    return this.offer(`${safeFileName(serial)}.pdf`, (file) => this.perform('certificate', { runId, file }));
  }

  async fillDemo(): Promise<void> {
    // It holds the database's write lock throughout.
    await this.slots.whilePaused(() => this.perform('demo', this.data.clock.wallMs()));
    this.hasDemo = true;
  }

  cancel(): void {
    this.cancelling?.abort();
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.cancel();
    await Promise.all([this.running, this.figuring.idle()]);
    await this.figuresThread.close();
  }

  async perform<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    if (this.cancelling || this.closing.signal.aborted) throw new Refusal('task.busy');
    this.cancelling = new AbortController();
    const onProgress = (percent: number | null) => {
      this.percent = percent;
      this.onChange();
    };
    onProgress(0);
    try {
      const task = runTask(this.data.folder, name, input, { signal: this.cancelling.signal, onProgress });
      this.running = task.catch(ignore);
      return await task;
    } finally {
      this.cancelling = undefined;
      onProgress(null);
    }
  }

  /** Makes a file for the screen to fetch, and gives its address. Only the last few are kept. */
  async offer(name: string, make: (file: string) => Promise<unknown>): Promise<string> {
    const exports = this.data.folder.file(EXPORTS);
    const key = randomUUID();
    this.exported.splice(0, this.exported.push(key) - KEPT_EXPORTS);
    await fs.promises.mkdir(path.join(exports, key), { recursive: true });
    for (const old of await fs.promises.readdir(exports)) {
      if (!this.exported.includes(old) && !this.cancelling)
        await fs.promises.rm(path.join(exports, old), { recursive: true, force: true }).catch(ignore);
    }
    await this.slots.quiet();
    await make(path.join(exports, key, name));
    return `${EXPORTS}/${key}/${encodeURIComponent(name)}`;
  }

  private heading(scope: Scope) {
    const { settings, records, simulated } = this.data;
    return headingFor(scope, settings, records.archive, simulated);
  }
}
