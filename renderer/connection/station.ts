import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ArgsOf, CallName, ResultOf } from '../../app/api/api.ts';
import type { StationState } from '../../app/api/state.ts';
import type { Message } from '../../app/text/message.ts';
import { connect } from './carrier.ts';

export const useStation = defineStore('station', () => {
  const carrier = connect('screen');
  const latest = shallowRef<StationState>();
  const online = ref(true);
  /** The last refusal of something done on this screen. */
  const problem = shallowRef<Message>();
  /** Its detail, such as each mistake in the settings. */
  const details = shallowRef<unknown[]>([]);

  carrier.subscribe((next) => {
    online.value = next !== null;
    if (next) latest.value = next;
  });

  /** Resolves with undefined after a refusal, which it shows. */
  async function call<Name extends CallName>(
    name: Name,
    args: ArgsOf<Name>,
    isStillWanted = () => true,
  ): Promise<{ value: ResultOf<Name> } | undefined> {
    // Through JSON, because IPC cannot carry Vue's proxies.
    const reply = await carrier.call(name, JSON.parse(JSON.stringify(args)));
    if ('result' in reply) return { value: reply.result as ResultOf<Name> };
    if (!isStillWanted()) return undefined;
    problem.value = reply.error.reason;
    details.value = reply.error.problems ?? [];
    return undefined;
  }

  /** A call that the user made: it replaces the last refusal. */
  const act: typeof call = (name, args) => {
    problem.value = undefined;
    return call(name, args);
  };

  return { latest, online, problem, details, call, act };
});

/** For everything inside the shell, which renders only once a state has arrived. */
export function useStationState() {
  const station = useStation();
  return computed(() => station.latest as StationState);
}
