import { entryOf } from '../files/schema-parts.ts';
import { codesOffered } from '../inspection/codes.ts';
import type { Mark } from '../inspection/record.ts';
import type { PlantedDot, VisualPrompt } from '../prompts/visual-prompts.ts';
import { CameraReview } from './camera-review.ts';
import type { CheckContext, InspectionTools } from './context.ts';
import { DefectLog } from './defect-log.ts';
import { chooseDot, mayBePlanted } from './planted-dot.ts';
import { completeReport } from './reporting.ts';
import { WaitingReports } from './waiting-reports.ts';

export interface CheckOrder {
  patterns: readonly string[];
  stopsAtFailure: boolean;
  /** Of the run's other visual steps. */
  earlier: readonly Mark[];
  /** Of this step's last attempt. */
  resumed: Mark[];
}

type Question = Extract<VisualPrompt, { kind: 'visual' }>;

/** Takes the operator, and the camera if there is one, through a step's patterns. */
export class VisualCheck {
  private readonly log: DefectLog;
  private readonly tools: InspectionTools;
  private readonly graded: boolean;
  private readonly waiting: WaitingReports;

  constructor(
    private readonly context: CheckContext,
    private readonly order: CheckOrder,
    tools: InspectionTools | undefined,
  ) {
    this.log = new DefectLog(context, order.earlier);
    this.graded = context.profile.grading !== undefined;
    this.tools = tools ?? {
      codes: codesOffered([], this.graded),
      leastViewMs: 0,
      viewMsByPattern: {},
      random: () => 0,
    };
    this.waiting = this.tools.waiting ?? new WaitingReports();
  }

  async run(): Promise<void> {
    try {
      await this.goThroughPatterns();
    } finally {
      if (this.waiting.stage === 'looking') this.waiting.stage = 'looked';
    }
  }

  private async goThroughPatterns(): Promise<void> {
    const { context, tools, log, waiting } = this;
    const { patterns, stopsAtFailure } = this.order;
    const camera = tools.camera && new CameraReview(context, tools, tools.camera, log);
    // The station can draw nothing on a picture that the plant's tester makes.
    const planted = context.patternsByHand ? undefined : chooseDot(tools, context.profile, patterns);
    log.resume(this.order.resumed);
    for (const [index, pattern] of patterns.entries()) {
      if (log.failed && stopsAtFailure) break;
      await context.show(pattern, 'unasked');
      waiting.stage = 'looking';
      if (!context.patternsByHand) await camera?.take(pattern);
      const question = this.questionOn(pattern, index);
      await this.askOperator(question, planted?.pattern === pattern ? planted.dot : undefined);
      // Only their answer says that the tester shows the pattern.
      if (context.patternsByHand) await camera?.take(pattern);
      await camera?.review(pattern, () => this.wantsMoreOn(pattern));
      if (waiting.any) await this.askOperator(question, undefined);
      log.closePattern(pattern);
    }
    log.close();
  }

  private questionOn(pattern: string, index: number): Question {
    const { codes, viewMsByPattern, leastViewMs } = this.tools;
    return {
      ...{ kind: 'visual', pattern, index: index + 1, count: this.order.patterns.length },
      ...{ viewMs: entryOf(viewMsByPattern, pattern) ?? leastViewMs, codes: codes.map(({ code }) => code) },
      ...(this.context.patternsByHand && { select: true }),
      ...(this.graded && { graded: true }),
    };
  }

  /** Without a table, one defect says all that there is to say of a pattern. */
  private wantsMoreOn(pattern: string): boolean {
    return this.graded ? !(this.log.failed && this.order.stopsAtFailure) : this.log.on(pattern).length === 0;
  }

  private async askOperator(question: Question, dot: PlantedDot | undefined): Promise<void> {
    const { context, log, tools } = this;
    const { pattern } = question;
    let planted = dot;
    let afterwards: Pick<Question, 'plantedWas' | 'ring'> = {};
    while (this.wantsMoreOn(pattern)) {
      const early = this.waiting.take();
      if (early) {
        // It was not said of this question, and so not of its planted dot.
        const sighting = await completeReport(context, log, tools.codes, early, { pattern, ...log.shown });
        if (sighting) await log.add(sighting, 'operator');
        continue;
      }
      const showing = { pattern, ...log.shown, ...(planted && { planted }) };
      const undoable = log.undoableOn(pattern);
      const standing = { ...(undoable && { undoable }), ...(log.failed && { failed: true }) };
      const first = await context.ask({ ...question, ...showing, ...standing, ...afterwards });
      afterwards = {};
      if (first.kind === 'pass' && !planted) return;
      if (first.kind === 'undo') {
        log.undoLastOn(pattern);
        continue;
      }
      const sighting = first.kind === 'pass' ? null : await completeReport(context, log, tools.codes, first, showing);
      if (planted && (sighting === null || (sighting && mayBePlanted(sighting, planted)))) {
        const ring = { x: planted.x, y: planted.y };
        log.note({ plantedDot: { pattern, ...ring, found: sighting !== null } });
        afterwards = { plantedWas: sighting ? 'found' : 'missed', ring };
        planted = undefined;
      } else if (sighting) await log.add(sighting, 'operator');
    }
  }
}
