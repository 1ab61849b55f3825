<script setup lang="ts">
import { computed } from 'vue';
import type { Measurement } from '../../app/limits/measurement.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { limitsText, measurementName, t, valueText } from '../text/text.ts';

/** `settled`: the step is on disk, so its outcomes may show. */
const props = defineProps<{ measurement: Measurement; settled: boolean }>();

const tone = computed(() => (props.measurement.marginal ? 'marginal' : props.measurement.outcome));
const judged = computed(() => props.measurement.min !== null || props.measurement.max !== null);

/** Where the value lies on a track whose middle 70 % is within limits. A missing limit is the track's end. */
const gauge = computed(() => {
  const { value, min, max } = props.measurement;
  const low = min ?? 0;
  const high = max ?? 2 * low;
  if (value === null || high <= low) return undefined;
  const at = Math.min(98, Math.max(2, 15 + (70 * (value - low)) / (high - low)));
  return { '--at': `${at}%`, '--from': min === null ? '0%' : '15%', '--to': max === null ? '100%' : '85%' };
});
</script>

<template>
  <div class="measurement">
    <span class="name">{{ measurementName(measurement.name) }}</span>
    <strong :class="settled && tone !== 'pass' && tone">
      {{ valueText(measurement) }}
    </strong>
    <span :class="{ gauge }" :style="gauge" />
    <span class="quiet limits">
      {{ limitsText(measurement) }}
      <b v-if="measurement.assumed" class="error" :title="t('test.assumed')">*</b>
    </span>
    <AppIcon v-if="settled && (judged || tone !== 'pass')" :name="tone" :class="tone" />
  </div>
</template>

<style scoped>
.measurement {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto 3.4rem 7.2rem 1.1rem;
  gap: 0.45rem;
  align-items: center;
  min-height: 1.35rem;
  white-space: nowrap;
}

.name {
  overflow: hidden;
  text-overflow: ellipsis;
}

strong {
  font-weight: 600;
}

.gauge {
  position: relative;
  height: 0.3rem;
  border-radius: 0.2rem;
  background: linear-gradient(90deg, var(--rule) var(--from), #3b7a5c 0 var(--to), var(--rule) 0);
}

.gauge::after {
  position: absolute;
  top: -0.22rem;
  left: var(--at);
  width: 2px;
  height: 0.74rem;
  background: var(--ink);
  content: '';
}
</style>
