import type { Selection } from '../display/painter.ts';
import type { Camera } from '../inspection/camera.ts';
import type { DefectCode } from '../inspection/codes.ts';
import type { InspectionRecord } from '../inspection/record.ts';
import type { InspectionSettings } from '../inspection/settings.ts';
import type { Measurement } from '../limits/measurement.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Answer, Prompt } from '../prompts/prompt.ts';
import type { WaitingReports } from './waiting-reports.ts';

/** What the station lends a visual check. */
export interface InspectionTools extends Pick<InspectionSettings, 'leastViewMs' | 'viewMsByPattern' | 'plantedDots'> {
  codes: DefectCode[];
  /** Left out, nobody can speak unasked. */
  waiting?: WaitingReports;
  camera?: Camera;
  /** Left out, all that it can judge. */
  cameraPatterns?: string[];
  /** From 0 up to 1. */
  random(): number;
}

/** As much of a step's context as the check uses. */
export interface CheckContext {
  profile: Profile;
  signal: AbortSignal;
  patternsByHand: boolean;
  show(pattern: string, selection?: Selection): Promise<void>;
  ask(prompt: Prompt): Promise<Answer>;
  wait(ms: number): Promise<void>;
  revise(measurements: Measurement[]): void;
  recordUntil(measurement: Measurement, answered: Promise<Answer>): Promise<Answer>;
  attach(attachments: { inspection: InspectionRecord }): void;
  keepFile(name: string, content: Uint8Array): void;
}
