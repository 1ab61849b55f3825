import { computed, inject, provide, ref, type InjectionKey } from 'vue';
import type { ArgsOf } from '../../app/api/api.ts';
import { SETUP_STEPS, type SetupStep } from '../../app/setup/steps.ts';
import { useQuery } from '../connection/query.ts';
import { useStation, useStationState } from '../connection/station.ts';
import { REFUSED, saveSettings } from '../settings/refused.ts';
import { withEntry, type Bag } from '../settings/schema.ts';

function openGuide() {
  const station = useStation();
  const state = useStationState();
  const isEngineer = computed(() => state.value.line.person?.role === 'engineer');
  const asEngineer = () => (isEngineer.value ? {} : undefined);
  const [settings, facts] = [useQuery('settings.read', asEngineer), useQuery('setup.read', asEngineer)];
  const refused = ref([]);
  provide(REFUSED, refused);

  const step = computed(() => state.value.setup?.step ?? 'language');
  const written = computed(() => settings.data.value?.written ?? {});
  const draft = computed(() => facts.data.value?.draft ?? {});
  /** The station's own fixture stays a draft until it is whole: once saved, the station writes to its adapter. */
  const fixture = computed(() => (draft.value.fixture ?? written.value.fixture) as Bag | undefined);
  const reload = () => Promise.all([settings.reload(), facts.reload()]);

  const savesUnderWay = ref(0);
  /** The station is then putting its devices to work, and would refuse to test one. */
  const isSaving = computed(() => savesUnderWay.value > 0);

  async function save(changes: Bag): Promise<boolean> {
    savesUnderWay.value++;
    const saved = await saveSettings(changes, refused).finally(() => savesUnderWay.value--);
    if (saved) await reload();
    return saved;
  }

  async function keep(key: string, value: unknown): Promise<void> {
    await station.act('setup.draft', { draft: withEntry(draft.value, key, value) } as ArgsOf<'setup.draft'>);
    await facts.reload();
  }

  const goTo = (to: SetupStep) => ((refused.value = []), station.act('setup.step', { step: to }));
  const go = (by: 1 | -1) => goTo(SETUP_STEPS[SETUP_STEPS.indexOf(step.value) + by] ?? step.value);

  return {
    ...{ isEngineer, step, written, draft, fixture, settings: settings.data, facts: facts.data },
    ...{ isSaving, reload, save, keep, goTo, go },
  };
}

const GUIDE: InjectionKey<ReturnType<typeof openGuide>> = Symbol('guide');

export function provideGuide() {
  const guide = openGuide();
  provide(GUIDE, guide);
  return guide;
}

/** What the steps of the guided set-up share. */
export const useGuide = () => inject(GUIDE) as ReturnType<typeof openGuide>;
