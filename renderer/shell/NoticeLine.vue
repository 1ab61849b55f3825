<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import { say, t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';

const QUIET_MS = 4000;

const station = useStation();
const state = useStationState();
const dismissed = ref(0);

const notice = computed(() => {
  if (station.problem) return { tone: 'refusal', message: station.problem };
  return state.value.notice?.id === dismissed.value ? null : state.value.notice;
});

// A refusal stays until it is read. A quiet notice goes by itself.
watch(
  () => state.value.notice?.id,
  (id, _before, onCleanup) => {
    if (!id || state.value.notice?.tone !== 'quiet') return;
    const timer = setTimeout(() => (dismissed.value = id), QUIET_MS);
    onCleanup(() => clearTimeout(timer));
  },
  { immediate: true },
);

function dismiss() {
  station.problem = undefined;
  dismissed.value = state.value.notice?.id ?? 0;
}
</script>

<template>
  <div
    v-if="notice"
    class="notice row no-print"
    :class="notice.tone"
    :role="notice.tone === 'refusal' ? 'alert' : 'status'"
    data-testid="notice"
  >
    <AppIcon :name="notice.tone === 'refusal' ? 'error' : 'scan'" />
    <p>{{ say(notice.message) }}</p>
    <button v-if="notice.tone === 'refusal'" class="push" @click="dismiss">{{ t('app.close') }}</button>
  </div>
</template>

<style scoped>
.notice {
  position: absolute;
  z-index: 5;
  bottom: 0.7rem;
  left: 50%;
  width: max-content;
  max-width: calc(100% - 1.4rem);
  padding: 0.7rem 1rem;
  border: 1px solid var(--accent);
  border-radius: 0.6rem;
  background: var(--raised);
  box-shadow: 0 0.4rem 2rem #000a;
  color: var(--ink);
  font-size: 1.1rem;
  transform: translateX(-50%);
}

p {
  max-height: 40vh;
  overflow: auto;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

.refusal {
  border: 2px solid #1a1300;
  background: var(--error-fill);
  color: #1a1300;
  font-size: 1.3rem;
  font-weight: 600;
}

button {
  color: var(--ink);
  font-size: 1rem;
}
</style>
