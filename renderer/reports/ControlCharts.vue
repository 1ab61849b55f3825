<script setup lang="ts">
import { computed, ref } from 'vue';
import RunChart from '../charts/RunChart.vue';
import { useQuery } from '../connection/query.ts';
import { useStationState } from '../connection/station.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { measurementName, nameOf, t } from '../text/text.ts';

/** A limit much farther than this would flatten the chart. */
const SHOWN_WITHIN_SIGMAS = 15;

defineEmits<{ open: [id: string] }>();
const state = useStationState();
const { data: choices } = useQuery('report.choices', () => ({ date: state.value.shift.period.date }));
const pickedModel = ref<string>();
const model = computed({
  get: () => pickedModel.value ?? choices.value?.latestModel ?? '',
  set: (name) => (pickedModel.value = name),
});
const { data: charts } = useQuery('report.charts', () => ({ model: model.value }));
const driftingFirst = computed(() => [...(charts.value ?? [])].sort((a, b) => Number(b.drifting) - Number(a.drifting)));
const picked = ref<string>();
const chart = computed(() => driftingFirst.value.find(({ name }) => name === picked.value) ?? driftingFirst.value[0]);

const plots = computed(() => {
  if (!chart.value) return undefined;
  const { points, signals, centre, sigma, lower, upper, min, max, meanRange, rangeUpper, assumed } = chart.value;
  const near = (value: number | null): value is number =>
    value !== null && Math.abs(value - centre) <= SHOWN_WITHIN_SIGMAS * sigma;
  const limits = (
    [
      ['limits.min', min],
      ['limits.max', max],
    ] as const
  ).flatMap(([key, value]) => (near(value) ? [{ name: t(key) + (assumed ? '*' : ''), value, limit: true }] : []));
  const ranges = points
    .slice(1)
    .map(({ value, runId }, index) => ({ runId, value: Math.abs(value - (points[index]?.value ?? value)) }));
  return {
    individuals: points.map((point, index) => ({
      ...point,
      signal: signals[index] ? nameOf('rule', String(signals[index])) : undefined,
    })),
    lines: [
      { name: 'UCL', value: upper },
      { name: t('report.mean'), value: centre },
      { name: 'LCL', value: lower },
      ...limits,
    ],
    ranges: ranges.map((range) => ({ ...range, signal: range.value > rangeUpper ? t('rule.1') : undefined })),
    rangeLines: [
      { name: 'UCL', value: rangeUpper },
      { name: t('report.mean'), value: meanRange },
    ],
  };
});
</script>

<template>
  <div class="columns">
    <section class="card stack">
      <select v-model="model" :aria-label="t('column.model')">
        <option v-for="one in state.models" :key="one.model">{{ one.model }}</option>
      </select>
      <div class="scroll list">
        <button
          v-for="{ name, drifting } in driftingFirst"
          :key="name"
          :class="{ primary: name === chart?.name }"
          @click="picked = name"
        >
          {{ measurementName(name)
          }}<span v-if="drifting" class="push"><AppIcon name="error" /> {{ t('charts.drifting') }}</span>
        </button>
      </div>
    </section>
    <section v-if="chart && plots" class="card stack scroll" tabindex="0" data-testid="control-chart">
      <h2>{{ t('charts.individuals') }} · {{ measurementName(chart.name) }}</h2>
      <RunChart
        :label="t('charts.individuals')"
        :height="215"
        :points="plots.individuals"
        :lines="plots.lines"
        @open="$emit('open', $event)"
      />
      <h2>{{ t('charts.ranges') }}</h2>
      <RunChart
        :label="t('charts.ranges')"
        :height="85"
        :points="plots.ranges"
        :lines="plots.rangeLines"
        @open="$emit('open', $event)"
      />
      <p class="quiet">{{ t('charts.hint') }}</p>
    </section>
    <p v-else class="card quiet">{{ t('charts.few') }}</p>
  </div>
</template>

<style scoped>
.columns {
  grid-template-columns: 19rem minmax(0, 1fr);
}

.list {
  display: grid;
  gap: 0.25rem;
}

.list button {
  justify-content: start;
  border: 0;
}
</style>
