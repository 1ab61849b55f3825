<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Bag } from '../settings/schema.ts';
import { t } from '../text/text.ts';
import ChoiceButton from './ChoiceButton.vue';
import { useGuide } from './guide.ts';
import StepFrame from './StepFrame.vue';

const { fixture, written, settings, save, keep } = useGuide();
const kindOf = (one: unknown) => (one ? ((one as Bag).kind ?? 'own') : undefined);
const all = computed(() => Object.keys(settings.value?.limits ?? {}));
const kind = ref(kindOf(fixture.value) ?? 'external');
const models = ref([...((fixture.value?.models as string[] | undefined) ?? all.value)]);

async function choose(): Promise<boolean> {
  const fresh = kind.value === 'own' ? { ...settings.value?.referenceFixture, buses: {} } : { kind: 'external' };
  const base = [fixture.value, written.value.fixture].find((one) => kindOf(one) === kind.value) ?? fresh;
  const chosen = { ...base, models: models.value.length < all.value.length ? models.value : undefined };
  if (kind.value === 'external' && !(await save({ fixture: chosen }))) return false;
  await keep('fixture', kind.value === 'own' ? chosen : undefined);
  return true;
}
</script>

<template>
  <StepFrame :title="t('setup.fixture')" :hint="t('setup.fixture-hint')" :blocked="models.length === 0" :save="choose">
    <div class="row">
      <ChoiceButton
        v-for="one in ['external', 'own'] as const"
        :key="one"
        :title="t(`option.${one}`)"
        :about="t(`setup.about-${one}`)"
        :chosen="kind === one"
        @click="kind = one"
      />
    </div>
    <fieldset class="row wrap models">
      <legend>{{ t('setup.models') }}</legend>
      <label v-for="model in all" :key="model" class="row"
        ><input v-model="models" type="checkbox" :value="model" />{{ model }}</label
      >
    </fieldset>
  </StepFrame>
</template>

<style scoped>
.models {
  gap: 0.6rem 1.6rem;
}

legend {
  padding: 0 0 0.5rem;
  font-weight: 600;
}
</style>
