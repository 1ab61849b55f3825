<script setup lang="ts">
import { computed } from 'vue';
import { useHotkey } from '../scanning/hotkeys.ts';
import { t } from '../text/text.ts';

const props = defineProps<{ code: number; from: number; to: number }>();
const emit = defineEmits<{ nudge: [by: number] }>();
const coarse = computed(() => Math.max(2, Math.round((props.to - props.from) / 40)));

useHotkey('ArrowLeft', () => emit('nudge', -1), true);
useHotkey('ArrowRight', () => emit('nudge', 1), true);
useHotkey('ArrowDown', () => emit('nudge', -coarse.value), true);
useHotkey('ArrowUp', () => emit('nudge', coarse.value), true);
</script>

<template>
  <div class="row">
    <button @click="emit('nudge', -coarse)">↓ −{{ coarse }}</button>
    <button @click="emit('nudge', -1)">← −1</button>
    <output class="grow" :aria-label="t('measurement.vcom-code')">{{ code }}</output>
    <button @click="emit('nudge', 1)">+1 →</button>
    <button @click="emit('nudge', coarse)">+{{ coarse }} ↑</button>
  </div>
</template>

<style scoped>
.row {
  gap: 0.3rem;
}

button {
  min-height: 3rem;
  padding: 0 0.5rem;
}

output {
  font-size: 1.8rem;
  font-weight: 700;
  text-align: center;
}
</style>
