import type { ReceiverKind, RouteConfig } from '../../app/config/plant-config.ts';
import type { PlantWord, RouteAnswer } from '../../app/gate/facts.ts';
import type { Plant, PlantAdvice, ReceiverStatus, RouteQuestion } from '../../app/plant/plant.ts';
import type { RunSummary } from '../../app/runs/record.ts';
import { describe } from '../../app/text/errors.ts';
import { message, type Message } from '../../app/text/message.ts';
import { inRealTime } from '../../native/time/virtual-clock.ts';
import type { Log } from '../log/log.ts';
import { OtherStations } from '../plant/other-stations.ts';
import { Outbox } from '../plant/outbox.ts';
import { Busy, destinationsIn } from '../plant/receiver.ts';
import { askRoute } from '../plant/route.ts';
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
export class PlantLink implements Plant, PlantAdvice {
  receivers: ReceiverStatus[] = [];
  elsewhere: Plant['elsewhere'] = { attempts: [], unreachable: false };
  private others: OtherStations | undefined;
  private routeTrouble: string | undefined;

  constructor(
    private readonly data: StationData,
    private readonly looksUp: boolean,
    private readonly log: Log,
    private readonly onChange: () => void,
    private readonly quiet: () => Promise<void>,
  ) {
    this.reconnect();
  }

  reconnect(): void {
    const { settings, folder } = this.data;
    const { postgres } = settings.config.plant;
    this.close();
    this.routeTrouble = undefined;
    this.others = postgres && this.looksUp ? new OtherStations(folder, postgres) : undefined;
    this.recount();
  }

  recount(): void {
    this.receivers = this.outboxes().map((outbox) => outbox.status());
  }

  warnings(): Message[] {
    const parkedRuns = this.receivers.flatMap(({ address, parked }) =>
      parked > 0 ? message('trouble.parked', { address, count: parked }) : [],
    );
    return [
      ...(this.routeTrouble ? [message('trouble.route', { detail: this.routeTrouble })] : []),
      ...(this.elsewhere.unreachable ? [message('trouble.look-up')] : []),
      ...parkedRuns,
    ];
  }

  parked() {
    return this.outboxes().flatMap((outbox) =>
      outbox.parked().map((run) => ({ ...run, kind: outbox.destination.kind })),
    );
  }

  retryParked(): void {
    for (const outbox of this.outboxes()) outbox.retryParked();
  }

  get advises(): boolean {
    return this.others !== undefined || this.route !== undefined;
  }

  async ask(...[panel, signal]: Parameters<PlantAdvice['ask']>): Promise<PlantWord> {
    this.elsewhere = { attempts: [], unreachable: false };
    if (!panel) return { attempts: [] };
    const asking = Promise.all([this.askRoute(panel.question, signal), this.lookUp(panel.labels, panel.ownIds)]);
    const [route, attempts] = await inRealTime(this.data.clock, asking);
    this.onChange();
    return { route, attempts };
  }

  close(): void {
    this.others?.close();
  }

  /** A simulated station asks only where the plant has said that it may. */
  private get route(): RouteConfig | undefined {
    const { route } = this.data.settings.config.plant;
    return route && (route.acceptSimulated || !this.data.simulated) ? route : undefined;
  }

  private async askRoute(question: RouteQuestion, signal: AbortSignal): Promise<RouteAnswer | undefined> {
    const { folder, settings } = this.data;
    const { route } = this;
    if (!route) return undefined;
    const said = await askRoute(folder, { ...settings.config.plant, route }, question, signal);
    if (signal.aborted) return said;
    if (said.answer !== 'accepted')
      this.log.write(`route-${said.answer}`, { serial: question.serial, detail: said.detail });
    this.routeTrouble = said.answer === 'unreachable' ? said.detail : undefined;
    return this.withLastRefusal(question.serial, said);
  }

  /** A no stays on record until the MES says yes, or its going down would let a refused panel through. */
  private async withLastRefusal(serial: string, said: RouteAnswer): Promise<RouteAnswer> {
    const { state } = this.data.records;
    const key = `route-refusal/${serial}`;
    await this.quiet();
    const last = state.get<string>(key);
    if (said.answer === 'unreachable')
      return last === undefined
        ? said
        : { ...said, detail: `It last REFUSED this panel: ${last}. Now: ${said.detail}`, mayRefuse: true };
    const now = said.answer === 'refused' ? said.detail : undefined;
    if (now !== last) state.set(key, now);
    return said;
  }

  async lookUp(labels: string[], ownIds: string[]): Promise<RunSummary[]> {
    const view: Plant['elsewhere'] = (this.elsewhere = { attempts: [], unreachable: false });
    try {
      view.attempts = (await this.others?.attempts(labels, this.data.simulated, ownIds)) ?? [];
    } catch (error) {
      view.unreachable = true;
      this.log.write('plant-look-up-failed', { detail: describe(error) });
    }
    return view.attempts;
  }

  private outboxes(): Outbox[] {
    const { records, settings } = this.data;
    return destinationsIn(settings.config.plant).map((destination) => new Outbox(records, destination));
  }
}
