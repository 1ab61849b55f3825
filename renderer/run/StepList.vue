<script setup lang="ts">
import CieDiagram from '../charts/CieDiagram.vue';
import TraceChart from '../charts/TraceChart.vue';
import VcomCurve from '../charts/VcomCurve.vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { LiveStep } from '../../app/engine/attempt.ts';
import type { StepRecord } from '../../app/runs/record.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { duration, nameOf, say, t } from '../text/text.ts';
import MeasurementRow from './MeasurementRow.vue';
import NotChecked from './NotChecked.vue';

const props = defineProps<{
  plan: string[];
  steps: StepRecord[];
  current?: LiveStep | null;
  allOpen?: boolean;
  withoutCurve?: boolean;
}>();

interface Row extends Pick<StepRecord, 'name' | 'attempt' | 'measurements' | 'reason' | 'attachments'> {
  outcome: StepRecord['outcome'] | 'running' | 'waiting';
  durationMs?: number;
}

const rows = computed(() =>
  props.plan
    .flatMap((name): Row[] => {
      const attempts = props.steps.filter((step) => step.name === name);
      const blank = { name, attempt: 1, measurements: [], reason: null, attachments: {} };
      if (props.current?.name === name) return [...attempts, { ...blank, ...props.current, outcome: 'running' }];
      return attempts.length > 0 ? attempts : [{ ...blank, outcome: 'waiting' }];
    })
    .map((row) => ({ ...row, key: `${row.name}/${row.attempt}` })),
);

/** Unless someone picks one, the step that went wrong is open, or else the latest with readings. */
const picked = ref<string>();
const open = computed(() => {
  const wrong = rows.value.find(({ outcome }) => ['fail', 'error', 'aborted'].includes(outcome));
  return picked.value ?? (wrong ?? rows.value.findLast(({ measurements }) => measurements.length > 0))?.key;
});
const list = useTemplateRef('list');
watch(
  () => props.current?.name,
  () => list.value?.querySelector('[data-outcome=running]')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
const anyAssumed = computed(() => rows.value.some(({ measurements }) => measurements.some(({ assumed }) => assumed)));
</script>

<template>
  <ol ref="list">
    <li v-for="row in rows" :key="row.key" :data-step="row.name" :data-outcome="row.outcome">
      <button :aria-expanded="allOpen || open === row.key" @click="picked = open === row.key ? '' : row.key">
        <AppIcon :name="row.outcome" :class="row.outcome" />
        <span>{{ nameOf('step', row.name) }}</span>
        <small v-if="row.attempt > 1" class="quiet">{{ t('test.attempt', { attempt: row.attempt }) }}</small>
        <small class="push quiet">{{ row.durationMs ? duration(row.durationMs) : '' }}</small>
        <small class="outcome" :class="row.outcome">{{ t(`outcome.${row.outcome}`) }}</small>
      </button>
      <div v-if="allOpen || open === row.key" class="readings">
        <p v-if="row.reason" :class="row.outcome">{{ say(row.reason) }}</p>
        <VcomCurve v-if="!withoutCurve && row.attachments.tuning?.readings.length" :tuning="row.attachments.tuning" />
        <CieDiagram v-if="row.outcome !== 'running'" :measurements="row.measurements" />
        <MeasurementRow
          v-for="(measurement, index) in row.measurements"
          :key="index"
          :measurement="measurement"
          :settled="row.outcome !== 'running'"
        />
        <NotChecked v-if="row.attachments.notMade" :checks="row.attachments.notMade" class="error" />
        <TraceChart v-for="trace in withoutCurve ? [] : row.attachments.traces" :key="trace.name" :trace="trace" />
      </div>
    </li>
  </ol>
  <p v-if="anyAssumed" class="legend quiet"><b class="error">*</b> {{ t('test.assumed') }}</p>
</template>

<style scoped>
ol {
  flex: 1;
  overflow-y: auto;
}

li + li {
  border-top: 1px solid var(--rule);
}

button {
  justify-content: start;
  width: 100%;
  min-height: 2.05rem;
  padding: 0 0.2rem;
  border: 0;
  background: none;
  outline-offset: -2px;
}

[data-outcome='waiting'] button,
[data-outcome='skipped'] button {
  color: var(--quiet);
  font-weight: 400;
}

.outcome {
  min-width: 3.8rem;
  text-align: right;
}

.readings {
  padding: 0 0.2rem 0.3rem 1.85rem;
  font-size: 0.86rem;
}

.legend {
  font-size: 0.8rem;
}
</style>
