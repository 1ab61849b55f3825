// Everything that the gate decides by. It reads nothing itself.
import type { StationConfig } from '../config/station-config.ts';
import type { Disposition } from '../inspection/disposition.ts';
import type { Inputs } from '../power/fixture.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Powering, Routing, RunSummary } from '../runs/record.ts';
import type { Interrupted } from '../runs/resumption.ts';
import type { Message } from '../text/message.ts';
import type { Failures, LostRun } from './open-failures.ts';

export interface PanelLabel {
  id: string;
  kind: 'serial' | 'customer' | 'panel-id';
}

/** What is on record under one label. */
export interface LabelRecord extends PanelLabel {
  /** The label that its panel's runs go under, if it is linked to one. */
  linkedTo: string | undefined;
  /** The names of the lists that hold it. */
  hold: string | undefined;
  listedModel: string | undefined;
  /** A lead's word, which overrules the list and the runs. */
  correctedModel: string | undefined;
}

/** One unit, under all its labels. */
export interface PanelRecord extends Failures {
  /** The scanned ones first, then those that are linked to them. */
  labels: LabelRecord[];
  /** Oldest first. */
  runs: RunSummary[];
  lostRuns: LostRun[];
  /** Passes that may have been another panel's, and ageings that were given up, by id. They vouch for nothing. */
  withdrawn: string[];
  disposition?: Disposition;
}

/** Whether any panel of this model is known only by the kind of label that was not scanned. It could be this panel. */
export interface Strangers {
  held: boolean;
  failed: boolean;
  tested: boolean;
}

/** What only a station with people at it has. */
export interface Attended {
  /** The model whose harness was scanned. */
  harness: string | null;
  retestApproved: boolean;
}

export type RouteAnswer =
  | { answer: 'accepted' }
  | { answer: 'refused'; detail: string }
  /** With `mayRefuse` there is a sign that it would have said no, so only a lead can let the panel through. */
  | { answer: 'unreachable'; detail: string; mayRefuse?: boolean };

/** What the plant says of a panel. */
export interface PlantWord {
  /** Undefined where the MES is not asked. */
  route?: RouteAnswer;
  /** At other stations, oldest first. None where the plant database does not answer. */
  attempts: RunSummary[];
}

export interface Facts {
  profile: Profile;
  recipe: string;
  /** Of the run that is asked for. Default: the station's own fixture. */
  powering?: Powering;
  config: Pick<StationConfig, 'line' | 'goldenPanels'> & Partial<Pick<StationConfig, 'plant'>>;
  /** Left out on the command line, which asks for no harness scan and no retest approval. */
  attended: Attended | undefined;

  panel: PanelRecord;
  /** Scanned with it, and the serial that it is linked to. */
  panelId: { id: string; linkedTo: string | undefined } | undefined;
  /** Asked only where it matters, as it can mean a search of all the model's runs. */
  strangers(): Strangers;

  overdueCalibration: Message | undefined;
  /** The step at which the line has stopped. */
  stoppedAt: string | undefined;
  /** The golden panel that has yet to pass in this shift. */
  goldenDue: string | undefined;
  /** Undefined when the fixture does not answer. */
  inputs: Pick<Inputs, 'seated' | 'emergencyStop'> | undefined;
  /** The serial of the last run, until the seat has been seen empty. */
  occupant: string | undefined;
  /** The serials that the station's other slots are testing, or still hold. */
  inOtherSlots?: {
    slot: number;
    serial: string;
    running: boolean;
    /** The patterns that its run ages on, if it has this slot's display. */
    agesOn?: string[];
  }[];
  /** Another slot whose emergency stop is pressed. */
  stoppedSlot?: number;

  /** The run would go on with this ageing, which the gate has admitted before. */
  resumes?: Interrupted;

  plant?: PlantWord;
  /** Who lets this panel through an MES that does not answer, and why. */
  routeOverride?: { by: string; reason: string };
}

export type LeadNeededFor = 'line-stop' | 'failure-stands' | 'retest-passed' | 'retest-limit' | 'route-unreachable';

export type Objection =
  | { answer: 'no'; reason: Message }
  | { answer: 'needs-label'; reason: Message; kind: 'serial' | 'customer' }
  | { answer: 'needs-lead'; reason: Message; kind: LeadNeededFor };

export interface Admitted {
  answer: 'yes';
  /** The label that the run goes under. */
  serial: string;
  purpose: RunSummary['purpose'];
  panelId: string | null;
  route?: Routing;
  /** A second label that this run links to the serial. */
  newLink: PanelLabel | undefined;
}
