import { shallowRef, watch } from 'vue';
import type { ArgsOf, CallName, ResultOf } from '../../app/api/api.ts';
import { useStation } from './station.ts';

/** A call's result, fetched again whenever its arguments change. A slow old answer never replaces a newer one. */
export function useQuery<Name extends CallName>(name: Name, args: () => ArgsOf<Name> | undefined) {
  const station = useStation();
  const data = shallowRef<ResultOf<Name>>();
  const waiting = shallowRef(false);
  let asked = 0;

  async function reload(): Promise<void> {
    const [mine, given] = [++asked, args()];
    waiting.value = true;
    const reply = given === undefined ? undefined : await station.call(name, given, () => mine === asked);
    if (mine !== asked) return;
    data.value = reply?.value;
    waiting.value = false;
  }

  watch(() => JSON.stringify(args()), reload, { immediate: true });
  return { data, waiting, reload };
}
