<script setup lang="ts">
import { ref } from 'vue';
import { BUILT_IN_PATTERNS } from '../../app/patterns/pattern.ts';
import { useStation, useStationState } from '../connection/station.ts';
import PanelPicture from '../run/PanelPicture.vue';
import PromptPanel from '../run/PromptPanel.vue';
import { dateTime, promptText, t } from '../text/text.ts';

const station = useStation();
const state = useStationState();
const measuring = ref(false);

async function measure() {
  measuring.value = true;
  await station.act('light-box.measure', station.here);
  measuring.value = false;
}
</script>

<template>
  <section class="card stack">
    <div class="row">
      <h2>{{ t('light-box.title') }}</h2>
      <span v-if="state.lightBox" class="quiet" data-testid="light-box">
        {{ dateTime(state.lightBox.takenAt, state.timeZone) }} · {{ state.lightBox.luminance.at(-1)?.toFixed(0) }} cd/m²
      </span>
      <span v-else class="quiet">{{ t('light-box.none') }}</span>
      <button v-if="measuring" class="push" @click="station.act('abort', { slot: station.here.slot ?? 1 })">
        {{ t('test.abort') }}
      </button>
      <button v-else class="push" :disabled="state.power.state !== 'off'" @click="measure">
        {{ t('light-box.measure') }}
      </button>
    </div>
    <template v-if="state.prompt">
      <strong>{{ promptText(state.prompt) }}</strong>
      <div class="guide">
        <PanelPicture
          :shown="{ name: 'white', pattern: BUILT_IN_PATTERNS.white }"
          :bench="null"
          :target="state.prompt.kind === 'place-probe' ? state.prompt.point : undefined"
        />
        <PromptPanel :prompt="state.prompt" />
      </div>
    </template>
  </section>
</template>

<style scoped>
.guide {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 1rem;
  height: 11rem;
}
</style>
