import type { PanelRecord } from '../gate/facts.ts';
import { doubtAbout } from '../gate/standing.ts';
import { countGrades, type GradeCount } from '../inspection/grade-counts.ts';
import { entersYield } from '../runs/record.ts';
import { message, type Message } from '../text/message.ts';
import type { PanelRecords } from './panel-records.ts';
import type { LineParts } from './parts.ts';
import type { CartonPanel } from './store.ts';

const KEY = 'carton';
const LISTED = 20;

/** Each place in a carton is good, failed, held or untested. Only a carton of good panels is complete. */
export interface CartonCount {
  id: string;
  size: number;
  /** With a pass or a fail. */
  tested: number;
  good: number;
  /** Those of them that passed on a plant's tester. */
  external: number;
  /** Of the good ones that a table has graded. */
  grades: GradeCount[];
  failed: number;
  held: number;
  untested: number;
  /** The first of the serials that belong in it, and that the station has not judged. */
  missing: string[];
}

/** The carton that panels are being taken from. */
export class Cartons {
  current: CartonCount | null = null;
  /** A carton label that no packing list knows. It may be a serial with a character dropped, so it must be confirmed. */
  unconfirmed: string | null = null;
  private panels: CartonPanel[] = [];

  constructor(
    private readonly parts: LineParts & { panels: PanelRecords },
    private readonly usualSize: () => number,
  ) {
    this.count(parts.memory.get<string>(KEY));
  }

  isListed(id: string): boolean {
    return this.parts.store.isListed(id);
  }

  /** Tells what is missing from the carton that this one replaces. */
  open(id: string | undefined): Message | undefined {
    const left = this.current;
    this.unconfirmed = null;
    if (left?.id === id) return undefined;
    this.parts.memory.set(KEY, id);
    this.count(id);
    if (!left || left.tested === 0 || left.untested === 0) return undefined;
    return message('carton.short', { id: left.id, count: left.untested, missing: left.missing.join(', ') });
  }

  /** By the packing list, by its earlier runs, or else the open one. A panel takes its place there even if it is not judged. */
  cartonOf(panel: PanelRecord): string | null {
    const { current } = this;
    const hasRoom = current !== null && this.panels.length < current.size && !this.isListed(current.id);
    const earlier = panel.runs.findLast(({ carton }) => carton)?.carton;
    return this.listedIn(panel) ?? earlier ?? (hasRoom ? current.id : null);
  }

  /** A listed panel opens its own carton. Tells what the operator should know of that, or of a panel that is in none. */
  take(panel: PanelRecord): Message | undefined {
    const listed = this.listedIn(panel);
    if (listed) return this.open(listed);
    return this.current && !this.cartonOf(panel) ? message('carton.outside', { id: this.current.id }) : undefined;
  }

  recount(): void {
    this.count(this.current?.id);
  }

  private listedIn({ labels }: PanelRecord): string | undefined {
    return labels.flatMap(({ id }) => this.parts.store.packingOf(id)?.carton ?? [])[0];
  }

  /** A withdrawn pass, or one as another model, leaves the panel untested. */
  private asItStands(member: CartonPanel): CartonPanel {
    if (member.outcome !== 'pass' || member.plain) return member;
    const panel = this.parts.panels.lookUp(member.serial);
    const pass = panel.runs.findLast(entersYield);
    const kind = pass && doubtAbout(pass, panel)?.kind;
    return kind === undefined || kind === 'held' ? member : { ...member, outcome: kind === 'failed' ? 'fail' : null };
  }

  private count(id: string | undefined): void {
    if (id === undefined) return void (this.current = null);
    const panels = (this.panels = this.parts.store.panelsIn(id).map((panel) => this.asItStands(panel)));
    const size = this.isListed(id) ? panels.length : Math.max(this.usualSize(), panels.length);
    const free = panels.filter(({ held }) => !held);
    const having = (outcome: CartonPanel['outcome']) => free.filter((panel) => panel.outcome === outcome);
    const [good, failed, held] = [having('pass').length, having('fail').length, panels.length - free.length];
    this.current = {
      ...{ id, size, tested: panels.filter(({ outcome }) => outcome).length },
      ...{ good, failed, held, untested: size - good - failed - held },
      external: having('pass').filter(({ externalPower }) => externalPower).length,
      grades: countGrades(having('pass')),
      missing: having(null)
        .slice(0, LISTED)
        .map(({ serial }) => serial),
    };
  }
}
