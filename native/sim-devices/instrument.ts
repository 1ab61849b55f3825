import type { TextDevice } from './text-device.ts';

/** Assumed: a bench multimeter that ranges, zeroes and integrates over ten cycles of the mains. */
const READING_MS = 400;
const IDENTITY_MS = 10;

/** As a real one does, it stays silent on a query that it does not know. */
export const simulatedInstrument = (model: string, answer: (query: string) => string | undefined): TextDevice => ({
  replyEnd: '\n',
  garbled: 'Command error',
  latencyMs: (command) => (command === '*IDN?' ? IDENTITY_MS : READING_MS),
  handle: (command) => (command === '*IDN?' ? `Simulated,${model},0,0` : answer(command)),
});
