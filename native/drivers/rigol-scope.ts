import { SimRigolScope } from '../sim-devices/rigol-scope.ts';
import { parseNumber, type TextChannel } from '../transports/text-channel.ts';
import { defineDriver } from './driver.ts';
import { scopeDriver } from './scope-driver.ts';
import { sendSetting } from './scpi-link.ts';
import { preambleOn, samplesOn, scpiNumber, type Download, type ScopeDialect } from './scpi-scope.ts';

const BYTES_PER_READ = 250_000;
const MS_PER_DIVISION = [1, 10, 100, 1000, 10_000].flatMap((decade) => [1, 2, 5].map((step) => step * decade));

const isDho = (identity: string) => /DHO/i.test(identity);
const divisionsOf = (identity: string) => (isDho(identity) ? 10 : 12);

/** A DS1000Z shares its memory among the channels that are on. */
function depthFor(leastPoints: number, channels: number, identity: string): number {
  const least = isDho(identity) ? 1000 : ([12_000, 6000][channels - 1] ?? 3000);
  return (
    [1, 10, 100].map((times) => least * times).find((depth) => depth >= leastPoints) ??
    least * (isDho(identity) ? 1000 : 100)
  );
}

const statusOn = async (link: TextChannel) => (await link.query(':TRIG:STAT?')).trim().toUpperCase();

async function download(link: TextChannel, channel: number): Promise<Download> {
  for (const command of [`:WAV:SOUR CHAN${channel}`, ':WAV:MODE RAW', ':WAV:FORM BYTE', ':WAV:STAR 1'])
    await sendSetting(link, command);
  const { points, yOrigin, yReference } = await preambleOn(link);
  // The preamble may round these two to nothing.
  const stepMs = 1000 * parseNumber(await link.query(':WAV:XINC?'));
  const yIncrement = parseNumber(await link.query(':WAV:YINC?'));
  const codes = new Uint8Array(points);
  for (let done = 0; done < points; done += BYTES_PER_READ) {
    const count = Math.min(BYTES_PER_READ, points - done);
    await sendSetting(link, `:WAV:STOP ${done + count}`);
    await sendSetting(link, `:WAV:STAR ${done + 1}`);
    codes.set(await samplesOn(link, count), done);
  }
  return { codes, stepMs, voltsOf: (code) => (code - yOrigin - yReference) * yIncrement };
}

const RIGOL: ScopeDialect = {
  name: 'Rigol DS1000Z or DHO',
  identity: /^RIGOL TECHNOLOGIES,\s*((DS|MSO)1\d{3}Z|DHO)/i,
  spanFor: (spanMs, identity) =>
    MS_PER_DIVISION.map((ms) => ms * divisionsOf(identity)).find((span) => span >= spanMs) ?? spanMs,
  setUp: ({ spanMs, centreMs }, { ranges, leastPoints, trigger }, identity) => [
    // A DHO has no high-resolution mode, and would roll at these speeds.
    ...(isDho(identity) ? [':TIM:ROLL 0', ':ACQ:TYPE NORM'] : [`:ACQ:TYPE ${trigger ? 'NORM' : 'HRES'}`]),
    ':TIM:MODE MAIN',
    `:TIM:SCAL ${scpiNumber(spanMs / divisionsOf(identity) / 1000)}`,
    `:TIM:OFFS ${scpiNumber(centreMs / 1000)}`,
    `:ACQ:MDEP ${depthFor(leastPoints, Object.keys(ranges).length, identity)}`,
  ],
  offsetFor: (centreV) => -centreV,
  single: [':STOP', ':SING'],
  isArmed: async (link) => (await statusOn(link)) === 'WAIT',
  force: ':TFOR',
  hasStopped: async (link) => (await statusOn(link)) === 'STOP',
  download,
};

export const rigolScope = defineDriver('oscilloscope', {
  kind: 'rigol',
  ...scopeDriver(RIGOL, 5555, (clock, input) => new SimRigolScope(clock, input)),
});
