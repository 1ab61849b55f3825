<script setup lang="ts">
import { useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';

const language = defineModel<string>({ required: true });
const state = useStationState();
</script>

<template>
  <select v-model="language" :aria-label="t('report.language')" :title="t('report.language')">
    <option v-for="{ code, name } in state.languages" :key="code" :value="code" :lang="code">{{ name }}</option>
  </select>
</template>
