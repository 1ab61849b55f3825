import { resultLabel } from '../../app/line/result-label.ts';
import type { RunSummary } from '../../app/runs/record.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import { message, type Message } from '../../app/text/message.ts';
import { Turns } from '../../app/time/concurrency.ts';
import type { DeviceSettings } from '../../native/drivers/driver.ts';
import { driverOf } from '../../native/drivers/list.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { realTransports } from '../../native/transports/transports.ts';
import type { StationFile } from '../settings/station-file.ts';

/** The scanner and the printer. Neither can touch a panel, and no failure of theirs stops a test. */
export class Accessories {
  // The scanner and the printer are real even beside a simulated bench, and so is their time.
  private readonly wiring = { transports: realTransports, clock: new RealClock() };
  private readonly scanner;
  private readonly printing = new Turns();
  private printerTrouble: string | undefined;
  private lastRun: RunSummary | undefined;

  constructor(
    private readonly config: StationFile,
    onScan: ((text: string) => void) | undefined,
    private readonly onChange: () => void,
  ) {
    this.scanner = onScan && driverOf('scanner', config.scanner).open(config.scanner, this.wiring, onScan, onChange);
  }

  warnings(): Message[] {
    return [
      ...(this.scanner?.trouble ? [message('trouble.scanner', { detail: this.scanner.trouble })] : []),
      ...(this.printerTrouble ? [message('trouble.printer', { detail: this.printerTrouble })] : []),
    ];
  }

  /** A pass that is in doubt already gets no label. */
  runFinished(run: RunSummary, inDoubt: boolean): void {
    this.lastRun = run;
    if (!inDoubt && this.config.printer?.outcomes.includes(run.outcome)) this.print(this.config.printer, run);
  }

  /** A pass that has since been put in doubt gets no second label. */
  reprint(doubtAbout: (run: RunSummary) => Message | undefined, lastRun = this.lastRun): void {
    const { config } = this;
    if (!config.printer || !lastRun) throw new Refusal('printer.nothing');
    const doubt = doubtAbout(lastRun);
    if (doubt) throw new Refusal(doubt.key, doubt.params);
    this.print(config.printer, lastRun);
  }

  async close(): Promise<void> {
    await Promise.all([this.scanner?.close(), this.printing.idle()]);
  }

  private print(printer: DeviceSettings, run: RunSummary): void {
    void this.printing.take(async () => {
      const attempt = async () => driverOf('printer', printer).open(printer, this.wiring).print(resultLabel(run));
      this.printerTrouble = await attempt().then(() => undefined, describe);
      this.onChange();
    });
  }
}
