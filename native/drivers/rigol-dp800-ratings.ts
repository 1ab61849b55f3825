export interface Rating {
  volts: number;
  amps: number;
}

const rating = (volts: number, amps: number): Rating => ({ volts, amps });

/** By model and channel, each range from the lowest. The DP831's third channel is negative, and is not driven. */
const RATINGS = {
  DP832: [[rating(30, 3)], [rating(30, 3)], [rating(5, 3)]],
  DP831: [[rating(8, 5)], [rating(30, 2)]],
  DP811: [[rating(20, 10), rating(40, 5)]],
  DP813: [[rating(8, 20), rating(20, 10)]],
  DP821: [[rating(60, 1)], [rating(8, 10)]],
  DP822: [[rating(20, 5)], [rating(5, 16)]],
};

export const DP800_MODELS = Object.keys(RATINGS) as (keyof typeof RATINGS)[];

/** None where the model has no such channel, and undefined for a model that is not known. */
export function rangesOf(model: string, channel: number): Rating[] | undefined {
  const known = DP800_MODELS.find((one) => one === model);
  return known && (RATINGS[known][channel - 1] ?? []);
}

/** The lowest range that reaches the voltage gives the most current. */
export const rangeFor = (ranges: Rating[], volts: number): Rating | undefined =>
  ranges.find((range) => range.volts >= volts);

export const describeRanges = (ranges: Rating[]): string =>
  ranges.map(({ volts, amps }) => `${volts} V at ${amps} A`).join(' or ');
