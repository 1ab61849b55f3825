import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { ReportChoices, Reports } from '../../app/api/services.ts';
import { reportLanguage } from '../../app/config/settings.ts';
import { forPlant, headingFor } from '../../app/reports/heading.ts';
import type { Report } from '../../app/reports/report.ts';
import type { ReportFormat, Scope } from '../../app/reports/scope.ts';
import type { KeptFile } from '../../app/runs/record.ts';
import type { Slots } from '../../app/slots/slots.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { Message } from '../../app/text/message.ts';
import { ignore, Turns } from '../../app/time/concurrency.ts';
import { safeFileName } from '../data/files.ts';
import { reportFileName } from '../reports/names.ts';
import type { Written } from '../reports/write-report.ts';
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
  private readonly askingPlant = new Turns();
  private plantQuestion: AbortController | undefined;
  private readonly figuresThread: FiguresThread;
  private readonly exported: string[] = [];

  hasDemo: boolean;
  /** Shows what a finished export has to say. */
  onWarning: (warning: Message) => void = ignore;

  constructor(
    private readonly data: StationData,
    private readonly slots: Pick<Slots, 'quiet' | 'whilePaused'>,
    private readonly onChange: () => void,
  ) {
    this.figuresThread = new FiguresThread(data.folder, this.closing.signal);
    this.hasDemo = data.records.state.get('demo-filled') ?? false;
  }

  figures(scope: Scope, { plant }: ReportChoices = {}): Promise<Report> {
    if (plant) return this.plantFigures(scope);
    const heading = this.heading(scope);
    return this.figuring.take(async () => {
      await this.slots.quiet();
      return this.figuresThread.ask(heading);
    });
  }

  export(scope: Scope, format: ReportFormat | 'openhtf', { plant, language }: ReportChoices = {}): Promise<string> {
    const { settings } = this.data;
    const heading = this.heading(scope);
    if (format === 'openhtf' && plant) throw new Refusal('plant.no-openhtf');
    if (format === 'openhtf')
      return this.offer(reportFileName(heading, 'jsonl'), (target) =>
        this.perform('openhtf', { scope: heading.scope, target }),
      );
    const order = {
      heading,
      format,
      separator: settings.config.reports.separator,
      language: reportLanguage(settings, language),
    };
    const whole = plant ? forPlant(heading, settings) : undefined;
    return this.offer(reportFileName(whole?.heading ?? heading, format), (file) =>
      this.warnOf(
        whole ? this.perform('plantReport', { ...order, ...whole, file }) : this.perform('report', { ...order, file }),
      ),
    );
  }

  certificate(runId: string, choices: ReportChoices = {}): Promise<string> {
    const language = reportLanguage(this.data.settings, choices.language);
    const serial = this.data.records.archive.run(runId)?.serial ?? '';
    return this.offer(`${safeFileName(serial)}.pdf`, (file) =>
      this.warnOf(this.perform('certificate', { runId, language, file })),
    );
  }

  keptFile(kept: KeptFile): Promise<string> {
    const { archive } = this.data.records;
    return this.offer(safeFileName(kept.name), async (file) => fs.promises.writeFile(file, archive.fileContent(kept)));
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
    this.plantQuestion?.abort();
    this.cancel();
    await Promise.all([this.running, this.figuring.idle(), this.askingPlant.idle()]);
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

  /** Apart from this station's own figures, which a slow network must not hold up. A newer question ends the last. */
  private plantFigures(scope: Scope): Promise<Report> {
    const order = forPlant(this.heading(scope), this.data.settings);
    this.plantQuestion?.abort();
    const { signal } = (this.plantQuestion = new AbortController());
    return this.askingPlant.take(async () => {
      await this.slots.quiet();
      if (signal.aborted || this.closing.signal.aborted) throw new Refusal('task.cancelled');
      return runTask(this.data.folder, 'plantFigures', order, { signal });
    });
  }

  private async warnOf(writing: Promise<Written>): Promise<void> {
    for (const warning of (await writing).warnings) this.onWarning(warning);
  }

  private heading(scope: Scope) {
    const { settings, records, simulated } = this.data;
    return headingFor(scope, settings, records.archive, simulated);
  }
}
