import type { StationConfig } from '../../app/config/station-config.ts';
import { resultLabel } from '../../app/line/result-label.ts';
import { STACK_OUTPUTS, type Io } from '../../app/power/fixture.ts';
import type { RunSummary } from '../../app/runs/record.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import { message, type Message } from '../../app/text/message.ts';
import { ignore, Turns } from '../../app/time/concurrency.ts';
import { printLabel } from '../../native/drivers/zpl-printer.ts';
import { SerialScanner } from '../../native/drivers/serial-scanner.ts';
import { openSerial, openTcp } from '../../native/transports/byte-stream.ts';
import { RealClock } from '../../native/time/real-clock.ts';

/** The scanner, printer and stack light. None of them can touch a panel, and no failure of theirs stops a test. */
export class Accessories {
  // The scanner and the printer are real even beside a simulated bench, and so is their time.
  private readonly clock = new RealClock();
  private readonly scanner: SerialScanner | undefined;
  private readonly printing = new Turns();
  private printerTrouble: string | undefined;
  private lastRun: RunSummary | undefined;

  constructor(
    private readonly config: StationConfig,
    private readonly io: () => Io,
    onScan: ((text: string) => void) | undefined,
    private readonly onChange: () => void,
  ) {
    const { serialPort: path, baudRate } = config.scanner;
    this.scanner =
      path === undefined || !onScan
        ? undefined
        : new SerialScanner(() => openSerial({ path, baudRate }), this.clock, onScan, onChange);
  }

  warnings(): Message[] {
    return [
      ...(this.scanner?.trouble ? [message('trouble.scanner', { detail: this.scanner.trouble })] : []),
      ...(this.printerTrouble ? [message('trouble.printer', { detail: this.printerTrouble })] : []),
    ];
  }

  runStarted(): void {
    this.light('stackAmber');
  }

  /** A pass that is in doubt already gets no green light and no label. */
  runFinished(run: RunSummary, inDoubt: boolean): void {
    this.lastRun = run;
    this.light(run.outcome === 'pass' && !inDoubt ? 'stackGreen' : 'stackRed');
    if (!inDoubt && this.config.printer?.outcomes.includes(run.outcome)) this.print(this.config.printer, run);
  }

  clearLight(): void {
    this.light(undefined);
  }

  /** A pass that has since been put in doubt gets no second label. */
  reprint(doubtAbout: (run: RunSummary) => Message | undefined): void {
    const { lastRun, config } = this;
    if (!config.printer || !lastRun) throw new Refusal('printer.nothing');
    const doubt = doubtAbout(lastRun);
    if (doubt) throw new Refusal(doubt.key, doubt.params);
    this.print(config.printer, lastRun);
  }

  async close(): Promise<void> {
    await Promise.all([this.scanner?.close(), this.printing.idle()]);
  }

  private print({ host, port }: { host: string; port: number }, run: RunSummary): void {
    void this.printing.take(async () => {
      const attempt = async () => printLabel(await openTcp(host, port), resultLabel(run), this.clock);
      this.printerTrouble = await attempt().then(() => undefined, describe);
      this.onChange();
    });
  }

  private light(lit: (typeof STACK_OUTPUTS)[number] | undefined): void {
    this.io()
      .set(Object.fromEntries(STACK_OUTPUTS.map((light) => [light, light === lit])))
      .catch(ignore);
  }
}
