import type { Defect } from '../inspection/defects.ts';
import type { Point } from '../patterns/pattern.ts';
import type { Profile } from '../profiles/profile.ts';

/** What a person looking at the simulated panel would see, apart from the pattern. */
export interface SimulatedView {
  /** 0 is dark and 1 is full brightness. */
  brightness: number;
  /** FMA, in percent. */
  flicker: number;
  /** The first of `defects`. */
  defect: { kind: Defect; at: Point } | null;
  defects: { kind: Defect; at: Point }[];
  nextFault: string | null;
  emergencyStop: boolean;
  /** Datasheet rules that the referee saw broken on this panel. */
  violations: string[];
}

/** The hands of whoever stands at the simulated bench. */
export interface Simulation {
  faultsFor(profile: Profile): string[];
  /** For the next panel only. */
  setFault(fault: string | null): void;
  setEmergencyStop(pressed: boolean): void;
  /** Lifts the last panel out for as long as `whileEmpty` takes, unless the next fault is to leave it. */
  changePanel(whileEmpty: () => Promise<unknown>): Promise<void>;
  seat(profile: Profile, serial: string): void;
  /** Takes the panel off the light box, or puts one back. */
  clearSeat(clear: boolean): void;
  lightBoxAt(point: Point): number;
  view(): SimulatedView;
}
