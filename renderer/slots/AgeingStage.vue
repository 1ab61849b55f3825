<script setup lang="ts">
import type { AgeingProgress } from '../../app/ageing/progress.ts';
import type { Trace } from '../../app/waveforms/trace.ts';
import TraceChart from '../charts/TraceChart.vue';
import { useStationState } from '../connection/station.ts';
import { dateTime, gapText, t } from '../text/text.ts';
import { doneText, timeLeft } from './slot-status.ts';

defineProps<{ ageing: AgeingProgress; traces: Trace[]; hasDefect: boolean }>();
const state = useStationState();
</script>

<template>
  <div class="ageing" data-testid="ageing" tabindex="0">
    <div class="stack">
      <p class="left" role="timer">{{ timeLeft(ageing) }}</p>
      <progress :value="ageing.doneMs" :max="ageing.totalMs" :aria-label="t('ageing.running')" />
      <p>
        {{ doneText(ageing) }}
        <template v-if="ageing.chamberC !== null">
          · {{ t('instrument.chamber') }} {{ ageing.chamberC.toFixed(1) }} °C</template
        >
      </p>
      <strong v-if="hasDefect" class="error">{{ t('measurement.defect-reported') }}</strong>
      <small v-for="gap in ageing.gaps.slice(-1)" :key="gap.runId" class="error">
        {{ gapText(gap, (at) => dateTime(at, state.timeZone)) }}
      </small>
    </div>
    <TraceChart v-for="trace in traces" :key="trace.name" :trace="trace" />
  </div>
</template>

<style scoped>
.ageing {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0 1.5rem;
  align-content: start;
  overflow-y: auto;
}

.stack {
  gap: 0.3rem;
  justify-content: center;
}

.left {
  font-size: 2.2rem;
  font-variant-numeric: tabular-nums;
  font-weight: 700;
}

progress {
  width: 100%;
  accent-color: var(--accent);
}
</style>
