import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ArgsOf, CallName, ResultOf } from '../../app/api/api.ts';
import type { StationState } from '../../app/api/state.ts';
import type { Message } from '../../app/text/message.ts';
import { connect } from './carrier.ts';

export const useStation = defineStore('station', () => {
  const latest = shallowRef<StationState>();
  const online = ref(true);
  /** The last refusal of something done on this screen. */
  const problem = shallowRef<Message>();
  /** Its detail, such as each mistake in the settings. */
  const details = shallowRef<unknown[]>([]);

  /** Among several slots: the one that someone has opened on this screen. */
  const opened = ref<number>();
  const hasSeveral = computed(() => (latest.value?.slots.length ?? 0) > 1);
  /** The slot that the screen is about. Undefined while it shows them all. */
  const shown = computed(() => {
    const { attended, slots = [] } = latest.value ?? {};
    return slots[(hasSeveral.value ? (attended ?? opened.value ?? 0) : 1) - 1];
  });
  /** For a call about that slot. */
  const here = computed(() => ({ slot: shown.value?.number }));
  /** A run needs the bench's page. One that is ageing, or beside other slots and not asking, does not. */
  const holdsOperator = computed(() => {
    const slot = shown.value;
    if (!slot?.busy) return false;
    return hasSeveral.value ? slot.number === latest.value?.attended : !slot.ageing || slot.prompt !== null;
  });
  const state = computed(() => {
    const [whole, slot] = [latest.value, shown.value];
    if (!whole || !slot || !hasSeveral.value) return whole;
    const elsewhere = { attempts: slot.elsewhere, unreachable: false };
    return { ...whole, ...slot, elsewhere, line: { ...whole.line, ...slot.line } };
  });

  const carrier = connect<StationState>('screen', (next) => {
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

  return { latest, state, opened, hasSeveral, shown, here, holdsOperator, online, problem, details, call, act };
});

/** For everything inside the shell, which renders only once a state has arrived. It tells of the slot that is shown. */
export function useStationState() {
  const station = useStation();
  return computed(() => station.state as StationState);
}
