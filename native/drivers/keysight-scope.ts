import { SimKeysightScope } from '../sim-devices/keysight-scope.ts';
import { parseNumber, type TextChannel } from '../transports/text-channel.ts';
import { defineDriver } from './driver.ts';
import { scopeDriver } from './scope-driver.ts';
import { sendSetting } from './scpi-link.ts';
import { preambleOn, samplesOn, scpiNumber, type Download, type ScopeDialect } from './scpi-scope.ts';

/** In the operation status register. */
const RUNNING = 8;
const SPAN_STEP_MS = 100;

async function download(link: TextChannel, channel: number, leastPoints: number): Promise<Download> {
  const format = [':WAV:FORM BYTE', ':WAV:UNS 1', ':WAV:POIN:MODE RAW', `:WAV:POIN ${leastPoints}`];
  for (const command of [`:WAV:SOUR CHAN${channel}`, ...format]) await sendSetting(link, command);
  const { points, xIncrement, yIncrement, yOrigin, yReference } = await preambleOn(link);
  const codes = await samplesOn(link, points);
  return { codes, stepMs: 1000 * xIncrement, voltsOf: (code) => (code - yReference) * yIncrement + yOrigin };
}

const KEYSIGHT: ScopeDialect = {
  name: 'Keysight InfiniiVision',
  identity: /^(Agilent|Keysight) Technologies,\s*(DSO|MSO|EDU)/i,
  spanFor: (spanMs) => SPAN_STEP_MS * Math.ceil(spanMs / SPAN_STEP_MS),
  setUp: ({ spanMs, centreMs }, { trigger }) => [
    `:ACQ:TYPE ${trigger ? 'NORM' : 'HRES'}`,
    ...[':TIM:MODE MAIN', ':TIM:REF CENT', `:TIM:RANG ${spanMs / 1000}`, `:TIM:POS ${scpiNumber(centreMs / 1000)}`],
  ],
  offsetFor: (centreV) => centreV,
  // *CLS clears the arm event of the capture before.
  single: [':STOP', '*CLS', ':SING'],
  isArmed: async (link) => parseNumber(await link.query(':AER?')) === 1,
  force: ':TRIG:FORC',
  hasStopped: async (link) => (parseNumber(await link.query(':OPER:COND?')) & RUNNING) === 0,
  download,
};

export const keysightScope = defineDriver('oscilloscope', {
  kind: 'keysight',
  ...scopeDriver(KEYSIGHT, 5025, (clock, input) => new SimKeysightScope(clock, input)),
});
