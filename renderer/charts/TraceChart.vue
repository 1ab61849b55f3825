<script setup lang="ts">
import { computed } from 'vue';
import { layOutTrace, TRACE_FRAME as FRAME } from '../../app/reports/trace-chart.ts';
import type { Trace } from '../../app/waveforms/trace.ts';
import { traceTitle } from '../text/text.ts';

const props = defineProps<{ trace: Trace }>();
const layout = computed(() => layOutTrace(props.trace));
</script>

<template>
  <figure data-testid="trace" :data-trace="trace.name">
    <figcaption class="quiet">{{ traceTitle(trace) }}</figcaption>
    <svg class="chart" :viewBox="`0 0 ${FRAME.width} ${FRAME.height}`" role="img" :aria-label="traceTitle(trace)">
      <g v-for="{ value, y } in layout.levels" :key="value">
        <path :d="`M${FRAME.left} ${y}H${FRAME.right}`" class="grid" />
        <text :x="FRAME.left - 4" :y="y + 2.5" text-anchor="end">{{ value }}</text>
      </g>
      <text v-for="{ value, x } in layout.times" :key="value" :x="x" :y="FRAME.height - 5" text-anchor="middle">
        {{ value }}
      </text>
      <polygon :points="layout.outline" class="wave" />
      <g v-for="{ value, y } in layout.limits" :key="value" class="limit">
        <path :d="`M${FRAME.left} ${y}H${FRAME.right}`" />
        <text :x="FRAME.right + 2" :y="y + 2.5">{{ value }}</text>
      </g>
      <g v-for="{ value, x } in layout.marks" :key="value" class="limit">
        <path :d="`M${x} ${FRAME.top}V${FRAME.bottom}`" />
        <text :x="x + 2" :y="FRAME.top + 5">{{ value }}</text>
      </g>
    </svg>
  </figure>
</template>

<style scoped>
figure {
  margin: 0.3rem 0 0;
  font-size: 0.86rem;
}

.chart {
  font-size: 7.5px;
  stroke-width: 0.6;
}

.wave {
  fill: var(--accent);
  stroke: var(--accent);
  stroke-linejoin: round;
}

.limit path {
  stroke: var(--error);
  stroke-dasharray: 3 2;
}

.chart .limit text {
  fill: var(--error);
}
</style>
