<script setup lang="ts">
import { nameOf } from '../text/text.ts';
import { keyOfCode, useCodeKeys } from './keys.ts';

const props = defineProps<{ codes: string[]; compact?: boolean }>();
const emit = defineEmits<{ choose: [code: string] }>();

useCodeKeys((index) => props.codes[index] && emit('choose', props.codes[index]));
</script>

<template>
  <div class="defects scroll" :class="{ compact: compact || codes.length > 10, many: codes.length > 16 }">
    <button
      v-for="(code, index) in codes"
      :key="code"
      :class="{ no: !compact }"
      @click="$event.detail < 2 && $emit('choose', code)"
    >
      {{ nameOf('defect', code) }} <kbd v-if="keyOfCode(index)" aria-hidden="true">{{ keyOfCode(index) }}</kbd>
    </button>
  </div>
</template>

<style scoped>
.defects {
  display: grid;
  grid-auto-rows: max-content;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0.5rem;
}

button {
  min-height: 3.6rem;
  padding-inline: 0.4rem;
  font-size: 1.15rem;
  line-height: 1.1;
  overflow-wrap: anywhere;
  white-space: normal;
}

kbd {
  flex: none;
}

.compact {
  gap: 0.3rem;
}

.compact button {
  min-height: 2.5rem;
  font-size: 0.95rem;
}

.many {
  grid-template-columns: repeat(3, minmax(0, 1fr));
}

.scroll {
  scrollbar-color: var(--quiet) var(--rule);
}
</style>
