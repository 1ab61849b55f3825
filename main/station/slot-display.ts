import { paintsPatterns } from '../../app/config/station-config.ts';
import type { Display } from '../../app/display/display.ts';
import type { PatternLink } from '../../app/display/pattern-link.ts';
import type { SimBench } from '../../native/sim/bench.ts';
import type { LoadedSettings } from '../settings/station-file.ts';

export const usesPatternWindow = ({ config }: LoadedSettings, simulated: boolean): boolean =>
  paintsPatterns(config) && (!simulated || config.simulator.patternWindow);

export interface DisplayParts {
  patterns: PatternLink;
  simulation: SimBench | undefined;
  /** The other simulated benches behind the same splitter. */
  alsoFeeds(): SimBench[];
  settings(): LoadedSettings;
}

/** The pattern window, the simulated panel, or both. */
export function displayOf({ patterns, simulation, alsoFeeds, settings }: DisplayParts): Display {
  const hasWindow = () => usesPatternWindow(settings(), simulation !== undefined);
  return {
    async show(pattern) {
      for (const bench of alsoFeeds()) bench.receive(pattern);
      const simulatedMode = await simulation?.show(pattern);
      if (simulatedMode && !hasWindow()) return simulatedMode;
      const mode = await patterns.show(pattern);
      simulation?.connector.setMode(mode);
      return mode;
    },
    async setMode(mode) {
      if (!simulation || hasWindow()) return patterns.setMode(mode);
      return settings().config.simulator.setsModes && simulation.setMode(mode);
    },
    whileChanging: (work) => patterns.whileChanging(work),
    confirm: async () => (hasWindow() ? patterns.confirm() : undefined),
  };
}
