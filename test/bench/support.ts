import os from 'node:os';
import { startCli } from '../support/cli.ts';

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.ceil(share * values.length) - 1)];
export const median = (values) => percentile(values, 0.5);

/** Prints a figure beside its target. A miss is reported, and fails nothing: speed is not a test. */
export function report(name, value, unit, target = undefined, atLeast = false) {
  const met = atLeast ? value >= target : value <= target;
  const verdict = target === undefined ? '' : `  target ${atLeast ? '≥' : '≤'} ${target}: ${met ? 'met' : 'MISSED'}`;
  process.stdout.write(`${name.padEnd(66)} ${String(Number(value.toPrecision(4))).padStart(9)} ${unit}${verdict}\n`);
}

export async function timed(work) {
  const before = performance.now();
  await work();
  return performance.now() - before;
}

const PRINT_USAGE = `process.on('exit', () => console.error('usage', JSON.stringify(process.resourceUsage())))`;
const env = { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(PRINT_USAGE)}` };

/** A command's time, its process's CPU time and peak resident memory, and the longest that it was silent on stderr. */
export async function measureCli(args) {
  const times = [performance.now()];
  const started = startCli(args, { env });
  started.child.stderr.on('data', () => times.push(performance.now()));
  const ended = await started.ended;
  const ms = performance.now() - times[0];
  const usages = [...ended.stderr.matchAll(/usage ({.*})/g)].map(([, json]) => JSON.parse(json));
  const most = (figure) => Math.max(...usages.map(figure));
  return {
    ...{ ended, ms, peakMb: (most(({ maxRSS }) => maxRSS) * 1024) / 1e6 },
    cpuMs: most(({ userCPUTime, systemCPUTime }) => userCPUTime + systemCPUTime) / 1000,
    silentMs: Math.max(...times.slice(1).map((time, index) => time - times[index])),
  };
}

export const machine = () =>
  `${os.cpus().length} × ${os.cpus()[0].model}, ${Math.round(os.totalmem() / 2 ** 30)} GiB, Node ${process.version}`;

/** BENCH_SIZE shortens a long benchmark, for a quick look. */
export const sizeOr = (usual) => Number(process.env.BENCH_SIZE ?? usual);

/** Compares each series' last tenth with its second, as the first is the warm-up. */
export function reportDrift(name, samples, target = 1.1) {
  for (const [series, values] of Object.entries(samples)) {
    const tenth = Math.floor(values.length / 10);
    const levels = Array.from({ length: 10 }, (_, index) => median(values.slice(index * tenth, (index + 1) * tenth)));
    process.stdout.write(`${name}: ${series}, by tenths: ${levels.map((level) => level.toPrecision(4)).join(' ')}\n`);
    report(`${name}: ${series}, last tenth over second`, levels[9] / levels[1], '×', target);
  }
}

/** The median time of several goes. */
export async function typicalMs(goes, work) {
  const times = [];
  for (let go = 0; go < goes; go++) times.push(await timed(() => work(go)));
  return median(times);
}
