<script setup lang="ts">
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';

const station = useStation();
const state = useStationState();
</script>

<template>
  <span class="row push">
    <button v-if="state.slots.some(({ line }) => line.stage === 'panel')" @click="station.act('carton.open', {})">
      {{ t('command.new-carton') }}
    </button>
    <button @click="station.act('job.end', {})">{{ t('command.end-job') }}</button>
  </span>
</template>
