import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Report, ReportHeading } from '../../app/reports/report.ts';
import { Refusal } from '../../app/text/errors.ts';
import { ignore } from '../../app/time/concurrency.ts';
import type { DataFolder } from '../data/folder.ts';
import { runTask } from './run-task.ts';

interface Thread {
  port: MessagePort;
  ended: Promise<unknown>;
  fail(error: unknown): void;
}

/** The dashboard asks again after every panel, and starting a thread costs more than a shift's figures, so one stays. */
export class FiguresThread {
  private thread: Thread | undefined;

  constructor(
    private readonly folder: DataFolder,
    private readonly signal: AbortSignal,
  ) {}

  /** One question at a time. */
  async ask(heading: ReportHeading): Promise<Report> {
    if (this.signal.aborted) throw new Refusal('task.cancelled');
    const thread = (this.thread ??= this.start());
    return new Promise((resolve, reject) => {
      thread.fail = reject;
      thread.port.once('message', resolve).postMessage(heading);
    });
  }

  async close(): Promise<void> {
    this.thread?.port.postMessage(null);
    await this.thread?.ended;
  }

  private start(): Thread {
    const { port1, port2 } = new MessageChannel();
    const ended = runTask(this.folder, 'figures', port2, { signal: this.signal, transferList: [port2] })
      .finally(() => (this.thread = undefined))
      .catch((error: unknown) => thread.fail(error));
    const thread: Thread = { port: port1, ended, fail: ignore };
    return thread;
  }
}
