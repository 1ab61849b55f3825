<script setup lang="ts">
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';
import SlotTile from './SlotTile.vue';

const station = useStation();
const state = useStationState();

function showAll() {
  station.opened = undefined;
  void station.act('slot.leave', {});
}
</script>

<template>
  <nav class="row" :aria-label="t('slots.title')">
    <ol :class="{ many: state.slots.length > 6 }">
      <SlotTile v-for="place in state.slots" :key="place.number" :place="place" size="strip" />
    </ol>
    <button v-if="station.shown && (!state.attended || station.shown.ageing)" @click="showAll">
      {{ t('slots.all') }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  padding: 0.45rem 0.7rem 0.25rem;
}

ol {
  display: grid;
  flex: 1;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 0.5rem;
  height: 3rem;
}

.many :deep(strong) {
  display: none;
}
</style>
