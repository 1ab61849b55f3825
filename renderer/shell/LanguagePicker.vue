<script setup lang="ts">
import { computed } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';

/** The top bar has room for no more. */
const MOST_BUTTONS = 2;

const station = useStation();
const state = useStationState();
const others = computed(() => state.value.languages.filter(({ code }) => code !== state.value.language));
const choose = (language: string) => station.act('language', { language });
</script>

<template>
  <select
    v-if="others.length > MOST_BUTTONS"
    :value="state.language"
    :aria-label="t('setting.language')"
    @change="choose(($event.target as HTMLSelectElement).value)"
  >
    <option v-for="{ code, name, note } in state.languages" :key="code" :value="code" :lang="code" :title="note">
      {{ name }}
    </option>
  </select>
  <template v-else>
    <button v-for="{ code, name, note } in others" :key="code" :lang="code" :title="note" @click="choose(code)">
      {{ name }}
    </button>
  </template>
</template>

<style scoped>
select {
  max-width: 8rem;
}

button {
  padding-inline: 0.5rem;
}
</style>
