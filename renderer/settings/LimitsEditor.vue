<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Limit } from '../../app/limits/sourced.ts';
import { describeLimits, measurementName, t } from '../text/text.ts';
import { withEntry, type Bag } from './schema.ts';

const BOUNDS = ['min', 'max', 'marginalMin', 'marginalMax'] as const;

const props = defineProps<{ limits: Record<string, Record<string, Limit>> }>();
const overrides = defineModel<unknown>({ required: true });
const model = ref(Object.keys(props.limits)[0] ?? '');
const ofModel = computed(
  () => ((overrides.value as Bag | undefined)?.[model.value] ?? {}) as Record<string, Bag | undefined>,
);

const unlessEmpty = (bag: Bag) => (Object.keys(bag).length > 0 ? bag : undefined);

function set(name: string, key: string, event: Event) {
  const text = (event.target as HTMLInputElement).value.trim();
  const number = Number(text.replace(',', '.'));
  const override = withEntry(
    ofModel.value[name],
    key,
    text === '' ? undefined : key === 'reason' || Number.isNaN(number) ? text : number,
  );
  overrides.value = withEntry(
    overrides.value,
    model.value,
    unlessEmpty(withEntry(ofModel.value, name, unlessEmpty(override))),
  );
}
</script>

<template>
  <div class="row">
    <select v-model="model" :aria-label="t('column.model')">
      <option v-for="(_, name) in limits" :key="name">{{ name }}</option>
    </select>
    <span class="quiet">{{ t('limits.hint') }}</span>
  </div>
  <table>
    <thead>
      <tr>
        <th>{{ t('column.measurement') }}</th>
        <th>{{ t('limits.profile') }}</th>
        <th v-for="key in [...BOUNDS, 'reason'] as const" :key="key">{{ t(`limits.${key}`) }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(limit, name) in limits[model]" :key="model + name">
        <th scope="row">{{ measurementName(name) }}</th>
        <td :class="{ quiet: limit.judged === false }">
          {{ describeLimits({ min: limit.min ?? null, max: limit.max ?? null }) }} {{ limit.unit }}
          <b v-if="limit.assumed" class="error" :title="t('test.assumed')">*</b>
        </td>
        <td v-for="key in [...BOUNDS, 'reason'] as const" :key="key">
          <input
            :value="ofModel[name]?.[key]"
            :size="key === 'reason' ? 30 : 6"
            :aria-label="`${measurementName(name)}: ${t(`limits.${key}`)}`"
            @change="set(name, key, $event)"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
input {
  min-height: 1.8rem;
  padding-block: 0;
}
</style>
