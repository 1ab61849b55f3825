<script setup lang="ts">
import { computed } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';

const station = useStation();
const state = useStationState();
const isJudged = computed(() => ['pass', 'fail'].includes(state.value.run?.verdict?.outcome ?? ''));
</script>

<template>
  <div v-if="state.setup" class="row no-print" data-testid="setup-bar">
    <span v-if="state.setup.step !== 'panel'">{{ t('setup.unfinished') }}</span>
    <span v-else>{{ t(isJudged ? 'setup.first-done' : 'setup.first-to-do') }}</span>
    <button class="push" :disabled="state.busy" @click="station.act('setup.show', { open: true })">
      {{ t('setup.resume') }}
    </button>
  </div>
</template>

<style scoped>
div {
  padding: 0.25rem 0.9rem;
  background: #12304f;
}

button {
  min-height: 1.8rem;
  padding-block: 0;
}
</style>
