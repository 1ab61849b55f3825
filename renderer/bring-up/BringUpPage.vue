<script setup lang="ts">
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';
import BusLogCard from './BusLogCard.vue';
import ConsoleCard from './ConsoleCard.vue';
import DoctorCard from './DoctorCard.vue';
import LightBoxCard from './LightBoxCard.vue';

const station = useStation();
const state = useStationState();
</script>

<template>
  <div class="page">
    <section v-if="state.externalPower" class="card console stack">
      <h2>{{ t('external.short') }}</h2>
      <p class="quiet">{{ t('external.no-console') }}</p>
    </section>
    <ConsoleCard v-else class="console" />
    <DoctorCard :key="station.here.slot" />
    <BusLogCard />
    <LightBoxCard />
  </div>
</template>

<style scoped>
.page {
  grid-template: minmax(0, 1.3fr) minmax(0, 1fr) auto / minmax(0, 1fr) minmax(0, 1.1fr);
  height: 100%;
}

.console {
  grid-row: span 3;
}
</style>
