import type { Services } from './services.ts';
import { Refusal, reportOf, type ErrorReport } from '../text/errors.ts';
import { benchCalls } from './bench-calls.ts';
import type { Call } from './call.ts';
import { testingCalls } from './testing-calls.ts';
import { bringUpCalls } from './bring-up-calls.ts';
import { recordsCalls } from './records-calls.ts';
import { inspectionCalls } from './inspection-calls.ts';
import { lineCalls } from './line-calls.ts';
import { panelCalls } from './panel-calls.ts';
import { peopleCalls } from './people-calls.ts';
import { settingsCalls } from './settings-calls.ts';
import { setupCalls } from './setup-calls.ts';
import { reportCalls } from './report-calls.ts';

/** The whole API. IPC and WebSocket only carry it. */
export const CALLS = {
  ...testingCalls,
  ...inspectionCalls,
  ...benchCalls,
  ...bringUpCalls,
  ...lineCalls,
  ...panelCalls,
  ...peopleCalls,
  ...settingsCalls,
  ...setupCalls,
  ...reportCalls,
  ...recordsCalls,
};

export type CallName = keyof typeof CALLS;
export type ArgsOf<Name extends CallName> = (typeof CALLS)[Name] extends Call<infer Args, unknown> ? Args : never;
export type ResultOf<Name extends CallName> = Awaited<ReturnType<(typeof CALLS)[Name]['handle']>>;

/** The only call that the pattern window may make. */
export const PATTERN_WINDOW_CALL: CallName = 'pattern.painted';

/** Its arguments. A window speaks only for the display that it is on. */
export const fromDisplay = (slot: number, args: unknown): object => ({ ...(args as object), slot });

export type Reply = { result: unknown } | { error: ErrorReport };

const STOPS: CallName[] = ['abort', 'abort.shown'];
/** They go ahead while another program writes. A scan that needs the records waits by itself. */
const CANNOT_WAIT: CallName[] = ['scan', 'answer', 'aim', 'console.power-down', 'bench.emergency-stop'];

const isCallName = (name: unknown): name is CallName => typeof name === 'string' && Object.hasOwn(CALLS, name);

export async function dispatch(services: Services, name: unknown, args: unknown): Promise<Reply> {
  try {
    if (!isCallName(name)) throw new Refusal('input.invalid', { detail: 'There is no such call' });
    const call: Call<unknown, unknown> = CALLS[name];
    const { attendance, slots } = services;
    // A call may read the database, which must not happen inside an interval that has a maximum.
    if (!STOPS.includes(name)) await (call.passive || CANNOT_WAIT.includes(name) ? slots.quiet() : slots.writable());
    if (slots.all.every(({ power, isAgeing }) => power.state !== 'on' || isAgeing)) attendance.expireIfIdle();
    const person = call.access === 'anyone' ? undefined : attendance.require(call.access);
    if (!call.passive) attendance.touch();
    if (!call.passive && person && call.access !== 'operator') attendance.leadActed(person);
    const parsed = call.args.safeParse(args ?? {});
    if (!parsed.success) {
      const detail = parsed.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; ');
      throw new Refusal('input.invalid', { detail });
    }
    return { result: (await call.handle(services, parsed.data)) ?? null };
  } catch (error) {
    return { error: reportOf(error) };
  }
}
