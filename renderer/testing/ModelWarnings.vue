<script setup lang="ts">
import { computed } from 'vue';
import { useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';

const state = useStationState();
const warnings = computed(
  () => state.value.models.find(({ model }) => model === state.value.line.job?.model)?.warnings,
);
</script>

<template>
  <ul class="error">
    <li v-for="warning in warnings" :key="warning"><AppIcon name="error" /> {{ t(`warning.${warning}`) }}</li>
  </ul>
</template>
