<script setup lang="ts">
import { computed } from 'vue';
import type { Measurement } from '../../app/limits/measurement.ts';
import { nameOf, t } from '../text/text.ts';

/** The CIE 1931 spectral locus from 380 to 700 nm, as x y pairs. It is only drawn. */
const LOCUS =
  '.174 .005 .157 .018 .144 .030 .124 .058 .110 .087 .091 .133 .069 .201 .045 .295 .024 .413 .008 .538 .004 .655 .014 .750 ' +
  '.039 .812 .074 .834 .114 .826 .155 .806 .230 .754 .302 .692 .373 .625 .444 .555 .513 .487 .575 .424 .627 .373 .692 .308 .735 .265';
const SCALE = 250;
const ORIGIN = { x: 105, y: 220 };
const TICKS = [0, 0.2, 0.4, 0.6, 0.8];
const FILLS = { red: '#ff6b63', green: '#4ad48d', blue: '#62b0ff', white: '#ffffff' };

const props = defineProps<{ measurements: Measurement[] }>();
const across = (x: number) => ORIGIN.x + SCALE * x;
const up = (y: number) => ORIGIN.y - SCALE * y;
const locus = LOCUS.split(' ')
  .map((value, index) => (index % 2 ? up : across)(Number(value)))
  .join(' ');

const colours = computed(() =>
  Object.entries(FILLS).flatMap(([colour, fill]) => {
    const [x, y] = ['x', 'y'].map((axis) => props.measurements.find(({ name }) => name === `${colour}-${axis}`));
    if (x?.value == null || y?.value == null) return [];
    const boxed = x.min !== null && x.max !== null && y.min !== null && y.max !== null;
    const box = boxed
      ? `M${across(x.min ?? 0)} ${up(y.min ?? 0)}H${across(x.max ?? 0)}V${up(y.max ?? 0)}H${across(x.min ?? 0)}Z`
      : '';
    return [
      { colour, fill, box, cx: across(x.value), cy: up(y.value), failed: x.outcome !== 'pass' || y.outcome !== 'pass' },
    ];
  }),
);
const triangle = computed(() =>
  colours.value
    .filter(({ colour }) => colour !== 'white')
    .map(({ cx, cy }) => `${cx},${cy}`)
    .join(' '),
);
</script>

<template>
  <svg
    v-if="colours.length > 0"
    class="chart"
    viewBox="0 0 400 240"
    role="img"
    :aria-label="t('chart.cie')"
    data-testid="cie"
  >
    <g v-for="tick in TICKS" :key="tick">
      <path :d="`M${across(tick)} ${up(0)}V${up(0.85)}M${across(0)} ${up(tick)}H${across(0.8)}`" class="grid" />
      <text :x="across(tick)" y="234" text-anchor="middle">{{ tick }}</text>
      <text :x="across(0) - 5" :y="up(tick) + 3" text-anchor="end">{{ tick }}</text>
    </g>
    <text :x="across(0.8) - 3" y="16" text-anchor="end">CIE 1931 xy</text>
    <polygon :points="locus" class="locus" />
    <polygon :points="triangle" class="series" />
    <g v-for="{ colour, fill, box, cx, cy, failed } in colours" :key="colour">
      <path :d="box" fill="none" :stroke="fill" data-testid="tolerance" />
      <circle :cx="cx" :cy="cy" r="2.5" :fill="fill" />
      <text :x="cx + 13" :y="cy - 7" class="strong">{{ failed ? '✕ ' : '' }}{{ nameOf('pattern', colour) }}</text>
    </g>
  </svg>
</template>

<style scoped>
.locus {
  fill: #ffffff0d;
  stroke: var(--quiet);
}
</style>
