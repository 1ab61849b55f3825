import { cleanLabel, toHalfWidth } from '../labels/clean.ts';
import { isFreeSerial } from '../labels/plain.ts';
import { decodeLabel, namesOnePanel, type Label, type LabelContext } from '../labels/decode.ts';
import { findProfile } from '../profiles/catalogue.ts';
import type { Profile } from '../profiles/profile.ts';
import { Refusal } from '../text/errors.ts';
import { english, message, type Message } from '../text/message.ts';
import { isSerialHeading, type Layout, type Recognise } from './columns.ts';
import type { ListKind, ListProblem, ListRow, ReadList, TableRow } from './list.ts';

const MAX_PROBLEMS = 100;
const SCIENTIFIC = /^\d([.,]\d+)?E\+\d+$/i;
const PLACEHOLDER = /^(-+|—|n\/a|#n\/a|na|null|none)$/i;

export const problemAt = (row: number, reason: Message): ListProblem => ({
  row,
  reason,
  message: `Row ${row}: ${english(reason)}`,
});

/** Without the tricks that people use to keep a spreadsheet from reading text as a number. */
const textOf = (cell: string | number | undefined) =>
  toHalfWidth(String(cell ?? ''))
    .trim()
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2');

export const recogniser =
  (context: LabelContext<Profile>): Recognise =>
  (cell) => {
    try {
      const label = textOf(cell).length < 4 ? undefined : decodeLabel(textOf(cell), context);
      return (
        label &&
        (namesOnePanel(label) ? 'serial' : label.kind === 'carton' || label.kind === 'model' ? label.kind : undefined)
      );
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  };

class RowReader {
  private readonly profiles = new Map<string, Profile>();
  /** Most rows are of one model, and trying it first is five times as quick as trying all. */
  private likely: Profile | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly context: LabelContext<Profile>,
  ) {
    this.likely = context.profiles.find(({ labels }) => labels.serial);
  }

  read({ cells }: TableRow): ListRow {
    const optional = (column: number | undefined) => textOf(cells[column ?? -1]).replace(PLACEHOLDER, '');
    const [carton, model] = [optional(this.layout.carton), optional(this.layout.model)];
    const profile = model ? this.profileNamed(model) : undefined;
    const serial = this.serial(cells[this.layout.serial], profile);
    if (SCIENTIFIC.test(carton)) throw new Refusal('list.number', { text: carton });
    return { serial, carton: cleanLabel(carton) || null, model: profile?.model ?? null };
  }

  private profileNamed(text: string): Profile {
    const profile =
      this.profiles.get(text) ?? findProfile(this.context.profiles, text.replace(/\s*rev\.?\s*\w\w$/i, ''));
    this.profiles.set(text, profile);
    return profile;
  }

  private serial(cell: string | number | undefined, profile: Profile | undefined): string {
    const text = textOf(cell);
    if (!text) throw new Refusal('list.no-serial');
    try {
      const label = profile ? decodeLabel(text, { ...this.context, profile }) : this.decodeAsAny(text);
      // Nothing in a free-form serial would show the zeros that a spreadsheet has dropped.
      if (typeof cell === 'number' && profile && !profile.labels.serial) throw new Refusal('list.number', { text });
      if (namesOnePanel(label)) return label.id;
      throw new Refusal('label.not-a-serial', { kind: label.kind, id: label.id });
    } catch (error) {
      // In a file, no keyboard layout is to blame.
      if (error instanceof Refusal && /layout|input-method/.test(error.reason.key))
        throw new Refusal('list.odd-serial');
      const mangled = typeof cell === 'number' || SCIENTIFIC.test(text) || /^\d{8,14}$|^\d+[.,]\d+$/.test(text);
      if (mangled) throw new Refusal('list.number', { text });
      const free = !profile && this.context.profiles.find(({ labels }) => isFreeSerial(cleanLabel(text), labels));
      const fitsNoLength = error instanceof Refusal && error.reason.key === 'label.length';
      throw free && fitsNoLength ? new Refusal('list.needs-model', { model: free.model }) : error;
    }
  }

  private decodeAsAny(text: string): Label {
    try {
      return decodeLabel(text, { ...this.context, profile: this.likely });
    } catch {
      const label = decodeLabel(text, this.context);
      this.likely = this.context.profiles.find(
        (profile) => profile.labels.serial && recogniser({ ...this.context, profile })(text) === 'serial',
      );
      return label;
    }
  }
}

export function readRows(
  table: readonly TableRow[],
  layout: Layout | undefined,
  kind: ListKind,
  context: LabelContext<Profile>,
): ReadList {
  const firstRow = table[0]?.number ?? 1;
  if (!layout || layout.ambiguous)
    return { rows: [], problems: [problemAt(firstRow, message(layout ? 'list.two-columns' : 'list.no-column'))] };
  const reader = new RowReader(layout, context);
  const list: ReadList = { rows: [], problems: [] };
  const firstSeen = new Map<string, number>();
  for (const row of table.slice(layout.start)) {
    try {
      const read = reader.read(row);
      const twin = firstSeen.get(read.serial);
      // A panel can be held twice, but cannot be packed twice.
      if (twin !== undefined && kind === 'packing')
        throw new Refusal('list.duplicate', { serial: read.serial, row: twin });
      if (twin === undefined) list.rows.push(read);
      firstSeen.set(read.serial, row.number);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // A header repeats where two files were joined.
      if (isSerialHeading(row.cells[layout.serial]) || /^(# |```)/.test(String(row.cells[0]))) continue;
      if (list.problems.push(problemAt(row.number, error.reason)) >= MAX_PROBLEMS) break;
    }
  }
  if (list.rows.length + list.problems.length === 0) list.problems.push(problemAt(firstRow, message('list.empty')));
  return list;
}
