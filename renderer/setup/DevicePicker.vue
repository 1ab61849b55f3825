<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../text/text.ts';

export interface Option {
  value: string;
  text: string;
  disabled?: boolean;
}

/** `missing` names a value that is set, and that was not found. */
const props = defineProps<{ value: string | undefined; options: Option[]; missing?: string }>();
const emit = defineEmits<{ pick: [value: string | undefined] }>();

const all = computed<Option[]>(() => {
  const { value, options, missing } = props;
  const isLost = value !== undefined && !options.some((option) => option.value === value);
  const none = { value: '', text: t(options.length > 0 ? 'setup.none' : 'setup.none-found') };
  return [none, ...options, ...(isLost ? [{ value, text: t('setup.not-found', { name: missing ?? value }) }] : [])];
});

function pick(event: Event) {
  const field = event.target as HTMLSelectElement;
  emit('pick', field.value || undefined);
  // It shows what is saved, so a pick that is refused goes back.
  field.value = props.value ?? '';
}
</script>

<template>
  <select :value="value ?? ''" @change="pick">
    <option v-for="option in all" :key="option.value" :value="option.value" :disabled="option.disabled">
      {{ option.text }}
    </option>
  </select>
</template>
