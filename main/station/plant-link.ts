import type { ReceiverKind } from '../../app/config/plant-config.ts';
import type { Plant, ReceiverStatus } from '../../app/plant/plant.ts';
import { describe } from '../../app/text/errors.ts';
import { message, type Message } from '../../app/text/message.ts';
import type { Log } from '../log/log.ts';
import { OtherStations } from '../plant/other-stations.ts';
import { Outbox } from '../plant/outbox.ts';
import { Busy, destinationsIn } from '../plant/receiver.ts';
import type { Routine } from './maintenance.ts';
import type { StationData } from './station-data.ts';

const FIRST_RETRY_MS = 5000;
const LONGEST_RETRY_MS = 300_000;

/** One for each receiver, so that a dead one does not hold up the other. */
export const deliveryTo = (kind: ReceiverKind): Routine => ({
  trouble: `trouble.${kind}`,
  everyMs: 0,
  retryMs(failures, error) {
    // Spread out, or a whole plant would come back at the same instant.
    const backOffMs = Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), LONGEST_RETRY_MS) * (1 - Math.random() / 4);
    return Math.max(backOffMs, error instanceof Busy ? error.retryAfterMs : 0);
  },
  async run({ records, settings, task }) {
    const { plant } = settings.config;
    const destination = destinationsIn(plant).find((one) => one.kind === kind);
    if (!destination || new Outbox(records, destination).status().backlog === 0) return;
    const { error, retryAfterMs } = await task('drain', { plant, destination });
    if (error !== null) throw new Busy(error, retryAfterMs ?? 0);
  },
});

/** What a station's screen knows of the plant. */
export class PlantLink implements Plant {
  receivers: ReceiverStatus[] = [];
  elsewhere: Plant['elsewhere'] = { attempts: [], unreachable: false };
  private others: OtherStations | undefined;

  constructor(
    private readonly data: StationData,
    private readonly looksUp: boolean,
    private readonly log: Log,
    private readonly onChange: () => void,
  ) {
    this.reconnect();
  }

  reconnect(): void {
    const { settings, folder } = this.data;
    const { postgres } = settings.config.plant;
    this.close();
    this.others = postgres && this.looksUp ? new OtherStations(folder, postgres) : undefined;
    this.recount();
  }

  recount(): void {
    this.receivers = this.outboxes().map((outbox) => outbox.status());
  }

  warnings(): Message[] {
    return this.receivers.flatMap(({ address, parked }) =>
      parked > 0 ? message('trouble.parked', { address, count: parked }) : [],
    );
  }

  parked() {
    return this.outboxes().flatMap((outbox) =>
      outbox.parked().map((run) => ({ ...run, kind: outbox.destination.kind })),
    );
  }

  retryParked(): void {
    for (const outbox of this.outboxes()) outbox.retryParked();
  }

  /** Nothing waits for this, and it never rejects. A late answer lands on a view that is no longer shown. With no serial, it only clears the view. */
  async lookUp(serial: string | undefined, ownIds: string[]): Promise<void> {
    const view: Plant['elsewhere'] = (this.elsewhere = { attempts: [], unreachable: false });
    if (!this.others || serial === undefined) return;
    try {
      view.attempts = await this.others.attempts(serial, this.data.simulated, ownIds);
    } catch (error) {
      view.unreachable = true;
      this.log.write('plant-look-up-failed', { detail: describe(error) });
    }
    this.onChange();
  }

  close(): void {
    this.others?.close();
  }

  private outboxes(): Outbox[] {
    const { records, settings } = this.data;
    return destinationsIn(settings.config.plant).map((destination) => new Outbox(records, destination));
  }
}
