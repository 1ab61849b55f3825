<script setup lang="ts">
import { computed, inject, ref, watch } from 'vue';
import type { Limit } from '../../app/limits/sourced.ts';
import { describeLimits, measurementName, t } from '../text/text.ts';
import { numberOrText, REFUSED } from './refused.ts';
import { withEntry, type Bag } from './schema.ts';

const BOUNDS = ['min', 'max', 'marginalMin', 'marginalMax'] as const;

const props = defineProps<{ limits: Record<string, Record<string, Limit>> }>();
const overrides = defineModel<unknown>({ required: true });
const model = ref(Object.keys(props.limits)[0] ?? '');
const ofModel = computed(
  () => ((overrides.value as Bag | undefined)?.[model.value] ?? {}) as Record<string, Bag | undefined>,
);

const refused = inject(REFUSED, ref([]));
const refusalsOf = (name: string) =>
  refused.value.filter(({ path }) => `${path}.`.startsWith(`overrides.${model.value}.${name}.`));
/** A refusal of the whole override, such as a minimum above the maximum, marks each bound that it gives. */
const isRefused = (name: string, key: string) =>
  refusalsOf(name).some(
    ({ path }) =>
      path.endsWith(`.${key}`) ||
      (path.endsWith(`.${name}`) && key !== 'reason' && ofModel.value[name]?.[key] !== undefined),
  );
watch(
  refused,
  ([first]) =>
    (model.value =
      Object.keys(props.limits).find((name) => first?.path.startsWith(`overrides.${name}.`)) ?? model.value),
  { immediate: true },
);

const unlessEmpty = (bag: Bag) => (Object.keys(bag).length > 0 ? bag : undefined);

function set(name: string, key: string, event: Event) {
  const text = (event.target as HTMLInputElement).value.trim();
  const override = withEntry(
    ofModel.value[name],
    key,
    text === '' ? undefined : key === 'reason' ? text : numberOrText(text),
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
        <th scope="row">
          {{ measurementName(name) }}
          <small v-for="{ path, message } in refusalsOf(name)" :key="path" class="fail why">{{ message }}</small>
        </th>
        <td :class="{ quiet: limit.judged === false }">
          {{ describeLimits({ min: limit.min ?? null, max: limit.max ?? null }) }} {{ limit.unit }}
          <b v-if="limit.assumed" class="error" :title="t('test.assumed')">*</b>
        </td>
        <td v-for="key in [...BOUNDS, 'reason'] as const" :key="key">
          <input
            :value="ofModel[name]?.[key]"
            :aria-invalid="isRefused(name, key)"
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
.why {
  display: block;
  max-width: 20rem;
  white-space: normal;
}

input {
  min-height: 1.8rem;
  padding-block: 0;
}
</style>
