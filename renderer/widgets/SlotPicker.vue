<script setup lang="ts">
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';

const station = useStation();
const state = useStationState();
</script>

<template>
  <select
    v-if="station.hasSeveral"
    :value="station.here.slot ?? 1"
    :aria-label="t('slots.title')"
    @change="station.opened = Number(($event.target as HTMLSelectElement).value)"
  >
    <option v-for="{ number } in state.slots" :key="number" :value="number">
      {{ t('slots.slot', { slot: number }) }}
    </option>
  </select>
</template>
