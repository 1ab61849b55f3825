import { entryOf } from '../files/schema-parts.ts';
import type { Camera, Seen } from '../inspection/camera.ts';
import { isDot } from '../inspection/defects.ts';
import { placeAt } from '../inspection/places.ts';
import { byDefect, type CameraLook, type CameraProblem, type FindingAnswer, type Mark } from '../inspection/record.ts';
import type { Rgb } from '../patterns/pattern.ts';
import { plainColoursOf } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import type { Finding, Inspected } from '../vision/findings.ts';
import { isBlack } from '../vision/quality.ts';
import type { CheckContext, InspectionTools } from './context.ts';
import type { DefectLog } from './defect-log.ts';
import { isSameFinding, pairUp } from './matching.ts';
import { settleCode } from './reporting.ts';

/** More than this on one pattern is dust or glare, and nobody would answer for each. */
const MOST_PROPOSALS = 8;
/** For the marks to leave the panel, and a slow camera to catch up. */
const BEFORE_RETAKE_MS = 250;
/** Of 255. Two patterns that a camera sees this alike are one picture twice. */
const SAME_LEVEL = 1.5;
/** What is kept around a patch that only the operator has marked. */
const PATCH = 0.2;

/** The camera's part in one visual step. It proposes, and only the operator's answer marks a defect. */
export class CameraReview {
  private readonly looks: CameraLook[] = [];
  /** Findings that are not proposed again: defects on record, and dots that were dismissed, as dust stays put. */
  private readonly settled: Finding[] = [];
  private lastGood: (Inspected & { colour: Rgb }) | undefined;
  private taken: Promise<Seen> | undefined;
  private isGivenUp = false;
  /** What was wrong with the camera's view on the last pattern. */
  private blindness: 'blurred' | 'no-panel' | undefined;

  constructor(
    private readonly context: CheckContext,
    private readonly tools: InspectionTools,
    private readonly camera: Camera,
    private readonly log: DefectLog,
  ) {}

  /** Nothing may be drawn on the panel meanwhile. The picture is then examined while the operator looks. */
  async take(pattern: string): Promise<void> {
    const { profile, signal } = this.context;
    const colour = this.colourOf(pattern);
    if (!colour || this.isGivenUp) return;
    const { seen } = await this.camera.take(
      { colour, native: profile.video.native, corners: this.lastGood?.corners },
      signal,
    );
    this.taken = seen.then((one) => this.vetted(one, colour));
  }

  /** After the operator's own look, so that the camera does not lead it. `wantsMore` is false once asking is no use. */
  async review(pattern: string, wantsMore: () => boolean): Promise<void> {
    if (!this.colourOf(pattern)) return;
    const seen = await this.goodPicture(pattern, wantsMore);
    const look =
      seen.problem === null
        ? await this.propose(pattern, seen.findings, wantsMore)
        : { pattern, problem: seen.problem, findings: [], missed: 0 };
    this.blindness = seen.problem === 'blurred' || seen.problem === 'no-panel' ? seen.problem : undefined;
    this.looks.push(look);
    this.log.note({ camera: [...this.looks] });
  }

  private colourOf(name: string): Rgb | undefined {
    const isWanted = this.tools.cameraPatterns?.includes(name) ?? true;
    return isWanted ? entryOf(plainColoursOf(this.context.profile), name) : undefined;
  }

  private vetted(seen: Seen, colour: Rgb): Seen {
    if (seen.problem !== null) return seen;
    // A covered or blurred lens sees black as a good panel. Only a picture that is taken again is past that doubt.
    if (this.blindness && isBlack(colour)) return { problem: this.blindness };
    // On a line, an even field that fills the frame is as likely a wall.
    if (!seen.edges) return { problem: 'no-panel' };
    const last = this.lastGood;
    const looksSame = last?.level.every((level, channel) => Math.abs(level - (seen.level[channel] ?? 0)) < SAME_LEVEL);
    if (looksSame && last?.colour.join() !== colour.join()) return { problem: 'wrong-pattern' };
    this.lastGood = { ...seen, colour };
    return seen;
  }

  private async retake(pattern: string): Promise<void> {
    await this.context.wait(BEFORE_RETAKE_MS);
    await this.take(pattern);
  }

  private async goodPicture(pattern: string, wantsMore: () => boolean): Promise<Seen> {
    for (let retakes = 0; ; retakes++) {
      const seen: Seen = (await this.taken) ?? { problem: 'no-camera', detail: '' };
      this.taken = undefined;
      if (seen.problem === null || this.isGivenUp || !wantsMore()) return seen;
      const wasLate = seen.problem === 'wrong-pattern' && retakes === 0;
      if (!wasLate && (await this.goesOnByEye(pattern, seen))) {
        this.isGivenUp = seen.problem === 'no-camera';
        return seen;
      }
      this.blindness = undefined;
      await this.retake(pattern);
    }
  }

  private async goesOnByEye(pattern: string, bad: { problem: CameraProblem; detail?: string }): Promise<boolean> {
    return (await this.context.ask({ kind: 'bad-picture', pattern, ...bad })).kind === 'pass';
  }

  private async propose(pattern: string, findings: Finding[], wantsMore: () => boolean): Promise<CameraLook> {
    const { log, settled } = this;
    const pairs = pairUp(findings, log.on(pattern));
    for (const [finding, mark] of pairs) log.amend(mark, { measured: placeAt(finding) });
    const answers: CameraLook['findings'] = [];
    const earlier = [...settled];
    let proposals = 0;
    for (const finding of findings) {
      const mark = pairs.get(finding);
      const twin = earlier.findIndex((other) => isSameFinding(finding, other));
      // One earlier finding accounts for one here.
      if (twin >= 0) earlier.splice(twin, 1);
      const isAsked = !mark && twin < 0 && wantsMore() && ++proposals <= MOST_PROPOSALS;
      const known: FindingAnswer = mark ? 'marked' : twin >= 0 ? 'repeated' : 'unasked';
      const answer = isAsked ? await this.askAbout(pattern, finding) : known;
      const isDefect = answer === 'marked' || answer === 'confirmed';
      if (twin < 0 && (isDefect || (answer === 'rejected' && isDot(finding.kind)))) settled.push(finding);
      const own = log.on(pattern).findLast(({ number }) => !mark || number === mark.number);
      if (isDefect && own) await this.keepPicture(own, finding);
      const { kind, contrastPercent } = finding;
      answers.push({ kind, ...placeAt(finding), contrastPercent, answer });
    }
    for (const mark of log.on(pattern)) {
      const extent = Math.max(mark.at?.span ?? 0, isDot(mark.kind) ? 0 : PATCH);
      if (mark.at) await this.keepPicture(mark, { ...mark.at, width: extent, height: extent });
    }
    const missed = byDefect(log.on(pattern)).filter((marks) => !marks.some(({ measured }) => measured)).length;
    const look: CameraLook = { pattern, problem: null, findings: answers, missed };
    if (proposals <= MOST_PROPOSALS) return look;
    if (await this.goesOnByEye(pattern, { problem: 'too-many' })) return { ...look, problem: 'too-many' };
    await this.retake(pattern);
    const seen = await this.goodPicture(pattern, wantsMore);
    return seen.problem === null ? this.propose(pattern, seen.findings, wantsMore) : { ...look, problem: seen.problem };
  }

  private async askAbout(pattern: string, finding: Finding): Promise<FindingAnswer> {
    const { context, log } = this;
    const { codes } = this.tools;
    const [own, another] = codes.filter(({ kind }) => kind === finding.kind);
    const code = own && !another ? own.code : finding.kind;
    const showing = { pattern, ring: finding, ...log.shown };
    for (;;) {
      const answer = await context.ask({ kind: 'finding', code, codes: codes.map((one) => one.code), ...showing });
      if (answer.kind === 'pass') return 'rejected';
      const named = await settleCode(context, codes, answer.kind === 'defect' ? answer.defect : code, showing);
      if (!named) continue;
      await log.add({ ...named, pattern, at: placeAt(finding), measured: placeAt(finding) }, 'camera');
      return 'confirmed';
    }
  }

  private async keepPicture(mark: Mark, region: Parameters<Camera['crop']>[0]): Promise<void> {
    if (this.log.hasPicture(mark.number)) return;
    const content = await this.camera.crop(region);
    if (!content) return;
    const picture = `defect-${mark.number}.jpg`;
    try {
      this.context.keepFile(picture, content);
    } catch (error) {
      // A run whose files are at their limit keeps its verdict, and goes without the picture.
      if (error instanceof StationFault && !this.context.signal.aborted) return;
      throw error;
    }
    this.log.amend(mark, { picture });
  }
}
