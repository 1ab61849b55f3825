<script setup lang="ts">
import { computed, useId } from 'vue';
import { useStationState } from '../connection/station.ts';
import { nameOf } from '../text/text.ts';
import { numberOrText } from './refused.ts';
import type { Schema } from './schema.ts';

const props = defineProps<{ name: string; label: string; schema: Schema; suggestions?: string[]; refusal?: string }>();
const value = defineModel<unknown>({ required: true });
const state = useStationState();
const [listId, whyId] = [useId(), useId()];
const invalid = computed(() => (props.refusal ? { 'aria-invalid': true, 'aria-describedby': whyId } : {}));

const options = computed(() => {
  const all =
    props.name === 'language'
      ? state.value.languages.map(({ code, name }) => [code, name])
      : props.schema.enum?.map((option) => [option, option === '\t' ? 'Tab' : nameOf('option', option)]);
  return all && props.schema.default === undefined ? [['', '–'], ...all] : all;
});
const note = computed(
  () => props.name === 'language' && state.value.languages.find(({ code }) => code === value.value)?.note,
);

function shown(given: unknown): string {
  if (props.name === 'address' && typeof given === 'number') return `0x${given.toString(16).toUpperCase()}`;
  return given && typeof given === 'object' ? JSON.stringify(given) : String(given ?? '');
}

const checked = computed({ get: () => Boolean(value.value ?? props.schema.default), set: (on) => (value.value = on) });

function read(event: Event) {
  const text = (event.target as HTMLInputElement).value;
  const isNumeric = ['number', 'integer'].includes(props.schema.type ?? '');
  value.value = text === '' ? undefined : isNumeric ? numberOrText(text) : text;
}
</script>

<template>
  <div>
    <label v-if="schema.type === 'boolean'" class="row tick" :title="schema.description"
      ><input v-model="checked" type="checkbox" v-bind="invalid" />{{ label }}</label
    >
    <label v-else class="field" :title="schema.description">
      {{ label }}
      <select v-if="options" :value="value ?? schema.default ?? ''" v-bind="invalid" @change="read">
        <option v-for="[option, text] in options" :key="option" :value="option">{{ text }}</option>
      </select>
      <input
        v-else
        :value="shown(value)"
        :type="schema.format === 'date' ? 'date' : 'text'"
        :placeholder="shown(schema.default)"
        :list="listId"
        data-takes-scans
        v-bind="invalid"
        @change="read"
      />
    </label>
    <small v-if="refusal" :id="whyId" class="fail why">{{ refusal }}</small>
    <small v-else-if="note" class="quiet why">{{ note }}</small>
  </div>
  <datalist :id="listId">
    <option v-for="option in suggestions" :key="option">{{ option }}</option>
  </datalist>
</template>

<style scoped>
.why {
  display: block;
  max-width: 15rem;
}

.tick {
  min-height: 2.3rem;
}
</style>
