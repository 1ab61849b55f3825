<script setup lang="ts">
import { ref } from 'vue';
import { useStation } from '../connection/station.ts';
import { t } from '../text/text.ts';

const station = useStation();
const typed = ref('');

async function submit() {
  (document.activeElement as HTMLElement | null)?.blur();
  await station.act('scan', { text: typed.value, ...(station.hasSeveral && station.here) });
}
</script>

<template>
  <form class="row" @submit.prevent="submit">
    <input
      v-model="typed"
      class="serial"
      :aria-label="t('test.type-serial')"
      :placeholder="t('test.type-serial')"
      @focus="($event.target as HTMLInputElement).select()"
    />
    <button :disabled="!typed">{{ t('test.start') }}</button>
  </form>
</template>
