<script setup lang="ts">
import { computed, watch } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import JobBar from '../line/JobBar.vue';
import { KEYS, useHotkey } from '../scanning/hotkeys.ts';
import SlotBoard from '../slots/SlotBoard.vue';
import SlotStrip from '../slots/SlotStrip.vue';
import JobButtons from './JobButtons.vue';
import ModelWarnings from './ModelWarnings.vue';
import ShiftStrip from './ShiftStrip.vue';
import SlotPage from './SlotPage.vue';
import TypedSerial from './TypedSerial.vue';

const station = useStation();
const state = useStationState();

/** Signing in, the job and a lead's approval are the whole station's, and come first. */
const showsBoard = computed(() => {
  const { line, halt } = state.value;
  const isReady = (line.stage === 'panel' || line.stage === 'harness') && halt?.key !== 'station.storage';
  return !station.shown && isReady && !line.challenge;
});

// Whoever starts a panel, or is called to one, has left the slot that they had opened.
watch(
  [
    () => state.value.attended,
    () => state.value.slots.map(({ run }) => run?.id).join(),
    () => state.value.line.challenge?.kind,
  ],
  () => (station.opened = undefined),
);
// A scanner's abort is for the page that is open, so the two must agree.
watch(
  () => (state.value.attended ? null : state.value.visited),
  (visited, before) => {
    if (visited) station.opened = visited;
    else if (before === station.opened && state.value.slots[(before ?? 0) - 1]?.busy) station.opened = undefined;
  },
  { immediate: true },
);
// Whoever has a slot open is visiting it.
watch(
  () => station.hasSeveral && station.shown?.waitsFor === 'visit',
  (waits) => waits && station.call('slot.visit', station.here),
);
// The last question has just gone, and someone has seen a defect after all.
useHotkey(KEYS.fail, () => showsBoard.value && station.act('report-defect', {}));
</script>

<template>
  <SlotBoard v-if="showsBoard">
    <template #typed><TypedSerial /></template>
    <ModelWarnings class="row wrap" />
    <footer class="row">
      <JobBar class="grow"><JobButtons /></JobBar>
      <ShiftStrip compact />
    </footer>
  </SlotBoard>
  <div v-else-if="station.hasSeveral" class="beneath-strip">
    <SlotStrip />
    <SlotPage />
  </div>
  <SlotPage v-else />
</template>

<style scoped>
footer {
  gap: 1.4rem;
}

.beneath-strip {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
</style>
