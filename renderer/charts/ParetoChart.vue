<script setup lang="ts">
import { computed } from 'vue';
import { layOutPareto, PARETO_FRAME, PARETO_NAMES_PADDING, type ParetoBar } from '../../app/reports/pareto-chart.ts';

const props = defineProps<{ bars: ParetoBar[]; label: string }>();
const layout = computed(() => layOutPareto(props.bars));
const { width, height, left, right } = PARETO_FRAME;
</script>

<template>
  <figure>
    <svg class="chart" :viewBox="`0 0 ${width} ${height}`" role="img" :aria-label="label">
      <g v-for="{ y, count, percent } in layout.levels" :key="y">
        <path :d="`M${left} ${y}H${right}`" class="grid" />
        <text :x="left - 4" :y="y + 3" text-anchor="end">{{ count }}</text>
        <text :x="right + 4" :y="y + 3">{{ percent }}</text>
      </g>
      <g v-for="({ box, count, isOther }, index) in layout.columns" :key="index">
        <rect v-bind="box" :fill="isOther ? '#6f8399' : 'var(--fail)'" />
        <text :x="box.x + 2" :y="box.y - 3" class="strong">{{ count }}</text>
      </g>
      <polyline :points="layout.line" class="series" />
      <g v-for="({ point, percent }, index) in layout.columns" :key="index">
        <circle :cx="point.x" :cy="point.y" r="2" class="point" />
        <text :x="point.x - 1" :y="point.y - 4" text-anchor="end">{{ percent }}</text>
      </g>
    </svg>
    <figcaption :style="{ padding: PARETO_NAMES_PADDING }">
      <small v-for="(bar, index) in bars" :key="index">{{ bar.label }}</small>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
}

.chart {
  font-size: 8px;
}

figcaption {
  display: flex;
  line-height: 1.15;
  text-align: center;
}

small {
  flex: 1 1 0;
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
