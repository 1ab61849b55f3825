<script setup lang="ts">
import { computed } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import SlotTile from './SlotTile.vue';

const MOST_IN_A_ROW = 4;

const station = useStation();
const state = useStationState();

const instruction = computed(() => {
  const { slots, chosen, line } = state.value;
  const free = slots.filter(({ busy }) => !busy);
  if (line.unconfirmedCarton) return t('carton.confirm-hint', { id: line.unconfirmedCarton });
  if (line.firstLabel) return t('test.scan-other', { kind: line.firstLabel.needs });
  if (free.length === 0) return t('slots.board-busy');
  const meant = free.filter(({ number }) => number === (chosen ?? number));
  if (meant.every((slot) => slot.line.stage === 'harness')) return t('harness.hint', { model: line.job?.model ?? '' });
  if (line.panelId) return t('test.scan-serial');
  return chosen ? t('slots.board-chosen', { slot: chosen }) : t('slots.board');
});
</script>

<template>
  <section class="stack" data-testid="board">
    <div class="row">
      <h1><AppIcon name="scan" class="running" /> {{ instruction }}</h1>
      <span class="push" />
      <slot name="typed" />
      <button v-if="state.slots.some(({ busy }) => busy)" data-judges @click="station.act('abort', {})">
        <AppIcon name="aborted" />{{ t('slots.stop-all') }}
      </button>
    </div>
    <ol :style="{ '--columns': Math.min(MOST_IN_A_ROW, state.slots.length) }">
      <SlotTile
        v-for="place in state.slots"
        :key="place.number"
        :place="place"
        :size="state.slots.length > MOST_IN_A_ROW ? 'small' : 'large'"
      />
    </ol>
    <slot />
  </section>
</template>

<style scoped>
section {
  height: 100%;
  padding: 0.7rem;
}

h1 {
  font-size: 1.7rem;
  line-height: 1.2;
}

ol {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(0, 1fr);
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
  gap: 0.7rem;
  min-height: 0;
}
</style>
