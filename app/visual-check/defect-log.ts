import type { DefectCode } from '../inspection/codes.ts';
import { isDot } from '../inspection/defects.ts';
import { gradeBy, PIECES } from '../inspection/grading.ts';
import { leastGap } from '../inspection/places.ts';
import { byDefect, placesOf, type InspectionRecord, type Mark, type Sighting } from '../inspection/record.ts';
import { judge, MUST_BE_NONE, recordOnly, type Measurement } from '../limits/measurement.ts';
import type { GradingTable } from '../profiles/grading-table.ts';
import type { Answer, Prompt } from '../prompts/prompt.ts';
import type { OnPanel } from '../prompts/visual-prompts.ts';
import type { CheckContext } from './context.ts';

/** Assumed: how far two marks of one defect may be apart, by a gloved finger on a small picture. */
const REACH_MM = { dot: 40, other: 80 };

export const defectsOn = (pattern: string, count: number, code: string | null = null): Measurement => ({
  ...judge(`defects-${pattern}`, count, MUST_BE_NONE),
  note: code,
});

/** One step's marks, and the measurements that follow from them. A failure is recorded the moment that it is certain. */
export class DefectLog {
  failed = false;
  private readonly table: GradingTable | undefined;
  private record: InspectionRecord = { marks: [] };

  /** `earlier` are the marks of the run's other visual steps. */
  constructor(
    private readonly context: CheckContext,
    private readonly earlier: readonly Mark[],
  ) {
    this.table = context.profile.grading;
  }

  /** What an earlier attempt at this step had marked is still on the panel. */
  resume(marks: Mark[]): void {
    if (!this.table || marks.length === 0) return;
    this.note({ marks });
    this.failIfUngraded();
  }

  get shown(): Pick<OnPanel, 'marks'> {
    const marks = this.all.map(({ number, code, pattern, at }) => ({ number, code, pattern, at }));
    return marks.length > 0 ? { marks } : {};
  }

  on(pattern: string): Mark[] {
    return this.record.marks.filter((mark) => mark.pattern === pattern);
  }

  hasPicture(number: number): boolean {
    return this.all.some((mark) => mark.number === number && mark.picture);
  }

  async add(sighting: Sighting & Pick<Mark, 'measured'>, by: Mark['by']): Promise<void> {
    const number = (await this.sameAs(sighting, by)) ?? this.nextNumber;
    this.note({ marks: [...this.record.marks, { number, ...sighting, by }] });
    if (this.table) this.failIfUngraded();
    else this.fail([defectsOn(sighting.pattern, 1, sighting.code)]);
  }

  /** Whether one more of this code would fail the panel, were it in the worst zone. */
  mayFailBy({ code, kind }: DefectCode, pattern: string): boolean {
    const mark: Mark = { number: this.nextNumber, code, kind, pattern, at: null, by: 'operator' };
    return !this.table || gradeBy(this.table, [...this.all, mark]).grade === null;
  }

  /** Should the run end before the answer, the panel has failed, and the defect is on record as far as it is known. */
  async askHolding(prompt: Prompt, sighting: Sighting, by: Mark['by'] = 'operator'): Promise<Answer> {
    const { context, record } = this;
    const marks = [...record.marks, { number: this.nextNumber, ...sighting, by }];
    context.attach({ inspection: { ...record, marks } });
    const answer = await context.recordUntil(defectsOn(sighting.pattern, 1, sighting.code), context.ask(prompt));
    context.attach({ inspection: record });
    return answer;
  }

  amend(mark: Mark, change: Pick<Mark, 'measured' | 'picture'>): void {
    this.note({ marks: this.record.marks.map((one) => (one === mark ? { ...one, ...change } : one)) });
    this.failIfUngraded();
  }

  /** The number of the mark that may be taken back. A failure never is. */
  undoableOn(pattern: string): number | undefined {
    const last = this.record.marks.at(-1);
    return !this.failed && last?.pattern === pattern ? last.number : undefined;
  }

  undoLastOn(pattern: string): void {
    if (this.undoableOn(pattern)) this.note({ marks: this.record.marks.slice(0, -1) });
  }

  note(more: Partial<InspectionRecord>): void {
    this.record = { ...this.record, ...more };
    this.context.attach({ inspection: this.record });
  }

  closePattern(pattern: string): void {
    const count = byDefect(this.on(pattern)).length;
    if (this.table) this.context.revise([judge(`defects-${pattern}`, count, recordOnly(PIECES))]);
    else if (count === 0) this.context.revise([defectsOn(pattern, 0)]);
  }

  close(): void {
    if (!this.table || this.failed) return;
    const { grade, measurements } = gradeBy(this.table, this.all);
    this.context.revise(measurements);
    if (grade) this.note({ grade: { name: grade, assumed: this.table.assumed !== undefined } });
  }

  private get all(): Mark[] {
    return [...this.earlier, ...this.record.marks];
  }

  private get nextNumber(): number {
    return 1 + Math.max(0, ...this.all.map(({ number }) => number));
  }

  private failIfUngraded(): void {
    const grading = this.table && gradeBy(this.table, this.all);
    if (grading?.grade === null) this.fail(grading.measurements);
  }

  private fail(measurements: Measurement[]): void {
    this.failed = true;
    this.context.revise(measurements);
  }

  /** Only the operator can tell one dot from its neighbour, so two marks never become one defect unasked. */
  private async sameAs(sighting: Sighting & Pick<Mark, 'measured'>, by: Mark['by']): Promise<number | undefined> {
    const { code, kind, pattern, at, measured } = sighting;
    const { table, context } = this;
    // Without a table each defect fails the panel, and their number decides nothing.
    if (!table) return this.all.find((mark) => mark.code === code)?.number;
    if (!at) return undefined;
    const isAlike = (mark: Mark) => (isDot(kind) ? isDot(mark.kind) : mark.kind === kind);
    // Two findings in one picture are two defects.
    const isToldApart = (mark: Mark) => measured && mark.measured && mark.pattern === pattern;
    const [nearest] = byDefect(this.all)
      .filter((marks) => marks.some(isAlike) && !marks.some(isToldApart))
      .map((marks) => ({ number: marks[0].number, gapMm: leastGap([at], placesOf(marks), table.activeAreaMm) }))
      .sort((a, b) => a.gapMm - b.gapMm);
    if (!nearest || nearest.gapMm > REACH_MM[isDot(kind) ? 'dot' : 'other']) return undefined;
    const { number } = nearest;
    const prompt: Prompt = { kind: 'another-defect', pattern, code, number, cursor: at, ...this.shown };
    const failsAs = (number: number) => gradeBy(table, [...this.all, { number, ...sighting, by }]).grade === null;
    const failsEitherWay = !this.failed && failsAs(number) && failsAs(this.nextNumber);
    const answer = await (failsEitherWay ? this.askHolding(prompt, sighting, by) : context.ask(prompt));
    return answer.kind === 'fail' ? number : undefined;
  }
}
