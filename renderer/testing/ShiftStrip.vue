<script setup lang="ts">
import { download } from '../connection/download.ts';
import { computed } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { percent, t } from '../text/text.ts';

defineProps<{ compact?: boolean }>();
const station = useStation();
const state = useStationState();

const counts = computed(() => {
  const { units, finalPassed, firstPassYield, runs } = state.value.shift.figures;
  return [
    ['shift.units', units],
    ['shift.passed', finalPassed],
    ['shift.failed', units - finalPassed],
    ['shift.errors', runs.error],
    ['shift.first-pass', percent(firstPassYield)],
  ] as const;
});

const backlogs = computed(() => state.value.receivers.filter(({ sending }) => sending).map(({ backlog }) => backlog));

function saveCsv() {
  const { date, name } = state.value.shift.period;
  void station.act('report.export', { scope: { from: date, to: date, shift: name }, format: 'csv' }).then(download);
}
</script>

<template>
  <section>
    <div v-if="!compact" class="row">
      <h2>{{ t('shift.title', { name: state.shift.period.name }) }}</h2>
      <span v-if="backlogs.length > 0" class="quiet" data-testid="backlog"
        >{{ t('shift.unsent') }} {{ Math.max(...backlogs) }}</span
      >
      <button v-if="state.line.person" class="push" @click="saveCsv">
        <AppIcon name="save" />{{ t('shift.csv') }}
      </button>
    </div>
    <dl class="row">
      <div v-for="[key, value] in counts" :key="key">
        <dt class="quiet">{{ t(key) }}</dt>
        <dd :data-testid="key">{{ value }}</dd>
      </div>
    </dl>
  </section>
</template>

<style scoped>
.card {
  padding-block: 0.5rem;
}

button {
  min-height: 1.8rem;
  padding-block: 0;
  font-size: 0.85rem;
}

dl {
  gap: 1.2rem;
  justify-content: space-between;
  white-space: nowrap;
}

dt {
  font-size: 0.85rem;
}

dd {
  font-size: 1.7rem;
  font-weight: 650;
  line-height: 1.15;
}
</style>
