import { computed, watchEffect } from 'vue';
import { ENGLISH } from '../../app/text/languages.ts';
import { useQuery } from '../connection/query.ts';
import { useStation } from '../connection/station.ts';
import { language } from '../text/text.ts';

/** A plant's texts are too many to travel with every state, so they are fetched when their revision changes. */
export function followLanguage(): void {
  const station = useStation();
  const chosen = computed(() => station.latest?.languages.find(({ code }) => code === station.latest?.language));
  const revision = computed(() => (station.online ? chosen.value?.revision : undefined));
  const { data: fetched } = useQuery('language.texts', () =>
    chosen.value && revision.value ? { language: chosen.value.code, revision: revision.value } : undefined,
  );
  // Apart, so that a new state with the same language redraws no text.
  const [code, base] = [computed(() => chosen.value?.code ?? 'en'), computed(() => chosen.value?.base ?? 'en')];
  watchEffect(() => {
    const own = fetched.value?.code === code.value ? fetched.value.own : {};
    language.value = { ...ENGLISH, code: code.value, base: base.value, own };
    document.documentElement.lang = code.value;
  });
}
