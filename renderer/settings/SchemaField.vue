<script setup lang="ts">
import { computed } from 'vue';
import { nameOf, t } from '../text/text.ts';
import type { Hints } from './hints.ts';
import { useRefusals } from './refused.ts';
import ScalarField from './ScalarField.vue';
import { blankOf, entriesSchemaOf, tagOf, variantOf, withEntry, type Bag, type Schema } from './schema.ts';

const props = defineProps<{
  name: string;
  /** As a refusal names it. */
  path: string;
  label?: string;
  schema: Schema;
  hints: Hints;
  required?: boolean;
  depth?: number;
}>();
const value = defineModel<unknown>({ required: true });

const refusalOf = useRefusals();
const label = computed(() => props.label ?? nameOf('setting', props.name));
const current = computed(() => value.value ?? props.schema.default);
const bag = computed(() => (current.value ?? {}) as Bag);
const list = computed(() => (current.value ?? []) as unknown[]);
const entries = computed(() => entriesSchemaOf(props.schema));
const isGroup = computed(
  () => ['object', 'array'].includes(props.schema.type ?? '') || props.schema.oneOf !== undefined,
);
const optional = computed(() => !props.required && props.schema.default === undefined);

const variant = computed(() => variantOf(props.schema, bag.value));
const shape = computed(() => variant.value ?? props.schema);
const fields = computed(() =>
  Object.entries(shape.value.properties ?? {}).filter(([, field]) => field.const === undefined),
);
const freeKeys = computed(() =>
  (props.schema.propertyNames?.enum ?? props.hints.keys[props.name]?.[props.depth ?? 0] ?? []).filter(
    (key) => !(key in bag.value),
  ),
);

const set = (key: string, entry: unknown) => (value.value = withEntry(current.value, key, entry));
const setItem = (index: number, item: unknown) =>
  (value.value = item === undefined ? list.value.toSpliced(index, 1) : list.value.with(index, item));
/** A choice that is left out, and has no default, is all of them. */
const ticked = computed(() => (current.value ?? props.schema.items?.enum ?? []) as string[]);
function toggle(option: string) {
  const all = props.schema.items?.enum ?? [];
  const next = all.filter((one) => ticked.value.includes(one) !== (one === option));
  value.value = optional.value && next.length === all.length ? undefined : next;
}
const keyText = (key: string) => (props.name.startsWith('most') ? nameOf('defect', key) : key);
const picked = (event: Event) => (event.target as HTMLSelectElement).value;
</script>

<template>
  <ScalarField
    v-if="!isGroup"
    v-model="value"
    :name="name"
    :label="label"
    :refusal="refusalOf(path)"
    :schema="schema"
    :suggestions="hints.values[name]"
  />
  <fieldset v-else class="group row wrap form" :class="{ refused: refusalOf(path) }">
    <legend v-if="label" :title="schema.description">{{ label }}</legend>
    <small v-if="refusalOf(path)" class="fail why">{{ refusalOf(path) }}</small>
    <template v-if="schema.items?.enum">
      <label v-for="option in schema.items.enum" :key="option" class="row tick">
        <input type="checkbox" :checked="ticked.includes(option)" @change="toggle(option)" />{{
          nameOf('option', option)
        }}
      </label>
    </template>
    <button
      v-else-if="optional && current === undefined"
      type="button"
      @click="value = hints.starters[name] ?? blankOf(schema)"
    >
      {{ t('app.add') }}
    </button>
    <template v-else>
      <label v-if="schema.oneOf" class="field">
        {{ t('setting.kind') }}
        <select
          :value="variant && tagOf(variant)[1]"
          @change="value = hints.starters[picked($event)] ?? { [tagOf(schema.oneOf[0] ?? {})[0]]: picked($event) }"
        >
          <option v-for="one in schema.oneOf" :key="tagOf(one)[1]" :value="tagOf(one)[1]">
            {{ nameOf('option', tagOf(one)[1]) }}
          </option>
        </select>
      </label>
      <SchemaField
        v-for="[key, field] in fields"
        :key="key"
        :model-value="bag[key]"
        :name="key"
        :path="`${path}.${key}`"
        :schema="field"
        :hints="hints"
        :required="shape.required?.includes(key)"
        @update:model-value="set(key, $event)"
      />
      <template v-if="entries">
        <SchemaField
          v-for="(entry, key) in bag"
          :key="key"
          :model-value="entry"
          v-bind="{
            name,
            hints,
            path: `${path}.${key}`,
            label: keyText(key),
            schema: entries,
            depth: (depth ?? 0) + 1,
          }"
          @update:model-value="set(key, $event)"
        />
        <select
          v-if="freeKeys.length > 0"
          :key="freeKeys.length"
          :aria-label="`${t('app.add')}: ${label}`"
          @change="set(picked($event), hints.entries[name]?.[picked($event)] ?? blankOf(entries))"
        >
          <option value="">{{ t('app.add') }}…</option>
          <option v-for="key in freeKeys" :key="key" :value="key">{{ keyText(key) }}</option>
        </select>
      </template>
      <template v-if="schema.items">
        <div v-for="(item, index) in list" :key="index" class="row form item">
          <SchemaField
            :model-value="item"
            v-bind="{ name, hints, path: `${path}.${index}`, label: `${index + 1}`, schema: schema.items }"
            required
            @update:model-value="setItem(index, $event)"
          />
          <button type="button" @click="setItem(index, undefined)">{{ t('app.remove') }}</button>
        </div>
        <button type="button" @click="value = [...list, blankOf(schema.items)]">{{ t('app.add') }}</button>
      </template>
      <button v-if="optional" type="button" class="push" @click="value = undefined">{{ t('app.remove') }}</button>
    </template>
  </fieldset>
</template>

<style scoped>
.group {
  flex-basis: 100%;
  padding: 0.3rem 0.8rem 0.7rem;
  border: 1px solid var(--rule);
  border-radius: 0.5rem;
}

legend {
  padding: 0 0.4rem;
  font-weight: 600;
}

.item:has(> .group) {
  flex-basis: 100%;
}

.item:has(.group .group) + .item {
  padding-top: 0.7rem;
  border-top: 2px solid var(--quiet);
}

.why {
  flex-basis: 100%;
}

.tick {
  gap: 0.3rem;
}

.item > .group {
  flex-basis: auto;
  padding: 0;
  border: 0;
}

.item > .group > legend {
  display: none;
}

.group.refused {
  padding: 0.3rem 0.8rem 0.7rem;
  border: 2px solid var(--fail);
}
</style>
