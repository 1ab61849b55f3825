<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import DoctorCard from '../bring-up/DoctorCard.vue';
import { hintsFor } from '../settings/hints.ts';
import { variantOf, type Bag, type Schema } from '../settings/schema.ts';
import SchemaField from '../settings/SchemaField.vue';
import { t } from '../text/text.ts';
import { useGuide } from './guide.ts';
import StepFrame from './StepFrame.vue';

const RAILS = ['vcc', 'vbl'];
const KEYS = ['fixture', 'vcomChips', 'optionLevels'];

const { fixture, written, settings, save, keep } = useGuide();
const form = reactive<Bag>(JSON.parse(JSON.stringify({ ...written.value, fixture: fixture.value })));
const schemas = computed((): Record<string, Schema> => {
  const all = (settings.value?.schema as Schema).properties ?? {};
  const own = variantOf(all.fixture ?? {}, {}) ?? {};
  // The earlier steps have chosen these. The rails come first, as their figures are always the builder's own.
  const left = Object.entries(own.properties ?? {}).filter(([key]) => !['models', 'buses'].includes(key));
  const railsFirst = left.sort(([a], [b]) => Number(RAILS.includes(b)) - Number(RAILS.includes(a)));
  return { ...all, fixture: { ...own, properties: Object.fromEntries(railsFirst) } };
});
const inUse = ref(false);

/** Stays on this step, for the devices to be checked. */
async function putToWork(): Promise<boolean> {
  if (inUse.value) return true;
  inUse.value = await save(Object.fromEntries(KEYS.map((key) => [key, form[key] ?? null])));
  if (inUse.value) await keep('fixture', undefined);
  return false;
}

async function change(key: string, value: unknown) {
  form[key] = value;
  if (key === 'fixture') await keep(key, value);
}
</script>

<template>
  <StepFrame
    :title="t('setup.own')"
    :hint="t(inUse ? 'setup.own-saved' : 'setup.own-hint')"
    :next="inUse ? undefined : t('app.save')"
    :save="putToWork"
  >
    <template v-if="inUse">
      <DoctorCard />
      <div>
        <button @click="inUse = false">{{ t('app.edit') }}</button>
      </div>
    </template>
    <div v-else class="row wrap form">
      <SchemaField
        v-for="key in KEYS"
        :key="key"
        :model-value="form[key]"
        required
        v-bind="{ name: key, path: key, schema: schemas[key] ?? {}, hints: hintsFor(settings) }"
        @update:model-value="change(key, $event)"
      />
    </div>
  </StepFrame>
</template>
