<script setup lang="ts">
import { computed } from 'vue';
import type { Figure } from '../../app/profiles/sequence.ts';
import type { StepRecord, TimingEdge } from '../../app/runs/record.ts';
import { duration, signalName, t } from '../text/text.ts';
import { FRAME, layOutTiming } from './timing-layout.ts';

const props = defineProps<{ edges: TimingEdge[]; steps: StepRecord[]; figure?: Figure }>();
const layout = computed(() =>
  layOutTiming(
    props.edges,
    props.steps.flatMap(({ measurements }) => measurements),
    props.figure,
  ),
);
</script>

<template>
  <svg :viewBox="`0 0 ${FRAME.width} ${FRAME.height}`" role="img" :aria-label="t('test.timing')" data-testid="timing">
    <g v-for="trace in layout.traces" :key="trace.signal">
      <text x="0" :y="trace.y" class="signal">{{ signalName(trace.signal) }}</text>
      <path :d="trace.area" class="area" />
      <path :d="trace.line" class="trace" />
    </g>
    <g
      v-for="{ name, x1, x2, y, measurement } in layout.spans"
      :key="name"
      :class="{ error: measurement.outcome !== 'pass' }"
    >
      <path :d="`M${x1} ${y - 4}v8m0-4H${x2}m-5-3l5 3-5 3`" class="span" />
      <text
        :x="x2 - x1 > 110 ? (x1 + x2) / 2 : x1 - 5"
        :y="y"
        :text-anchor="x2 - x1 > 110 ? 'middle' : 'end'"
        class="value"
      >
        {{ measurement.outcome === 'pass' ? '' : '✕' }} {{ name.includes('-') ? '' : name }}
        {{ duration(measurement.value ?? 0) }}
      </text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  height: 100%;
}

text {
  dominant-baseline: central;
  font-size: 12px;
}

.signal {
  fill: var(--quiet);
}

.area {
  fill: #1b2e44;
}

.trace {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}

.span {
  fill: none;
  stroke: var(--quiet);
}

.value {
  fill: currentcolor;
  font-weight: 600;
  paint-order: stroke;
  stroke: var(--card);
  stroke-linejoin: round;
  stroke-width: 5;
}
</style>
