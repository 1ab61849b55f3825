import type { LabelRecord, PanelLabel, PanelRecord, Strangers } from '../gate/facts.ts';
import { checksIn, weighFailures, withLostRuns, type LostRun } from '../gate/open-failures.ts';
import { doubtAbout, type Doubt } from '../gate/standing.ts';
import { otherKind } from '../gate/unit.ts';
import { lengthOf } from '../labels/scheme.ts';
import type { Profile } from '../profiles/profile.ts';
import type { RunArchive } from '../reports/scope.ts';
import { isJudged, type RunSummary } from '../runs/record.ts';
import { interruptedIn, type Interrupted } from '../runs/resumption.ts';
import { message, type Message } from '../text/message.ts';
import type { LineStore, PanelStore } from './store.ts';

const NO_STRANGERS: Strangers = { held: false, failed: false, tested: false };

/** Reads what is on record about one panel, under all its labels. */
export class PanelRecords {
  constructor(
    private readonly links: PanelStore,
    private readonly lists: LineStore,
    private readonly archive: RunArchive,
  ) {}

  read(scanned: readonly PanelLabel[]): PanelRecord {
    const { archive, links } = this;
    const labels = this.withLinked(scanned).map((label) => this.recordOf(label));
    const found = new Map(labels.flatMap(({ id }) => archive.attempts(id)).map((run) => [run.id, run]));
    const runs = [...found.values()];
    // The store's own order is the true one. Only two labels that are not linked yet need the clock's.
    if (scanned.length > 1) runs.sort((a, b) => a.startedAt.localeCompare(b.startedAt));
    const detailOf = (run: RunSummary) => ({
      checks: checksIn(archive.profileOf(run), run.recipe, run),
      steps: archive.run(run.id)?.steps ?? [],
    });
    const lostRuns = labels.flatMap(({ id }) => links.lostRuns(id));
    const withdrawn = labels.flatMap(({ id }) => links.withdrawnRuns(id));
    // An ageing that was given up loses its hours, and not the defects that were seen in them.
    const standing = (run: RunSummary | LostRun) => !withdrawn.includes(run.id) || ('outcome' in run && !isJudged(run));
    const history = withLostRuns(runs, lostRuns).filter(standing);
    const disposition = links.dispositionOf(labels.map(({ id }) => id));
    return {
      labels,
      runs,
      lostRuns,
      withdrawn,
      disposition,
      ...weighFailures(history, detailOf, (id) => links.isCleared(id)),
    };
  }

  /** For a label that someone has typed, whose kind only a link can tell. */
  lookUp(id: string): PanelRecord {
    const links = this.links.linksOf(id);
    const own = links.find((link) => link.id === id);
    if (own) return this.lookUp(own.serial);
    return this.read([{ id, kind: links.some(({ kind }) => kind === 'serial') ? 'customer' : 'serial' }]);
  }

  /** Its ageing in this recipe, if that was cut short and can go on. */
  interruptedAgeing(
    { runs, withdrawn }: PanelRecord,
    { model, recipes }: Profile,
    recipe: string,
  ): Interrupted | undefined {
    const { archive } = this;
    const givenUp = runs.findLastIndex(({ id }) => withdrawn.includes(id));
    const history = runs.slice(givenUp + 1).filter((run) => run.model === model);
    return interruptedIn(history, recipe, recipes[recipe] ?? [], {
      read: ({ id }) => archive.run(id),
      recipeOf: (run) => archive.profileOf(run).recipes[recipe],
    });
  }

  doubtAbout(run: RunSummary): Doubt | undefined {
    return doubtAbout(run, this.lookUp(run.serial));
  }

  linkedTo(label: string): string | undefined {
    return this.links.linksOf(label).find(({ id }) => id === label)?.serial;
  }

  strangers({ model, labels }: Profile, scanned: Pick<PanelLabel, 'kind'>): Strangers {
    const scheme = labels.customer && labels[otherKind(scanned.kind)];
    if (!scheme) return NO_STRANGERS;
    return this.links.strangers(model, { length: lengthOf(scheme), prefix: scheme.fields[0]?.literal ?? '' });
  }

  /** A hold on one kind of label cannot find a panel that was tested under the other alone. */
  blindSpots(profiles: readonly Profile[]): Message[] {
    return profiles.flatMap((profile) =>
      (['serial', 'customer'] as const).flatMap((kind) => {
        const under = (label: PanelLabel['kind']) => this.strangers(profile, { kind: otherKind(label) });
        const blind = under(kind).held && under(otherKind(kind)).tested;
        return blind ? message(`hold.blind-${kind}`, { model: profile.model }) : [];
      }),
    );
  }

  private withLinked(scanned: readonly PanelLabel[]): PanelLabel[] {
    const labels = new Map(scanned.map(({ id, kind }) => [id, { id, kind }]));
    for (const label of labels.keys()) {
      for (const { id, kind, serial } of this.links.linksOf(label)) {
        if (!labels.has(id)) labels.set(id, { id, kind });
        if (!labels.has(serial)) labels.set(serial, { id: serial, kind: otherKind(kind) });
      }
    }
    return [...labels.values()];
  }

  private recordOf({ id, kind }: PanelLabel): LabelRecord {
    return {
      id,
      kind,
      linkedTo: this.linkedTo(id),
      hold: this.lists.holdOf(id),
      listedModel: this.lists.packingOf(id)?.model ?? undefined,
      correctedModel: this.links.correctedModel(id),
    };
  }
}
