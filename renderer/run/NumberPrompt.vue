<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import { t } from '../text/text.ts';

defineProps<{ label: string; unit: string }>();
defineEmits<{ answer: [text: string] }>();

const text = ref('');
const field = useTemplateRef('field');
onMounted(() => field.value?.focus());
</script>

<template>
  <form class="stack" @submit.prevent="$emit('answer', text)">
    <div class="row">
      <input
        ref="field"
        v-model="text"
        class="grow"
        inputmode="decimal"
        maxlength="40"
        autocomplete="off"
        :aria-label="label"
      />
      {{ unit }}
    </div>
    <button class="big primary" :disabled="!text">{{ t('prompt.done') }}</button>
  </form>
</template>

<style scoped>
.row {
  font-size: 1.8rem;
}
</style>
