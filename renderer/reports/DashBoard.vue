<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { outputBars, vcomBars } from '../../app/reports/bars.ts';
import type { Scope } from '../../app/reports/scope.ts';
import { hasFurtherSlots } from '../../app/reports/slot-tally.ts';
import BarChart from '../charts/BarChart.vue';
import { useQuery } from '../connection/query.ts';
import { useStation, useStationState } from '../connection/station.ts';
import NotChecked from '../run/NotChecked.vue';
import AppIcon from '../widgets/AppIcon.vue';
import { percent, t } from '../text/text.ts';
import { download } from '../connection/download.ts';
import InspectionCards from './InspectionCards.vue';
import ReportTables from './ReportTables.vue';
import ReportLanguage from './ReportLanguage.vue';
import ScopePicker from './ScopePicker.vue';
import SlotTable from './SlotTable.vue';
import StationTable from './StationTable.vue';

const FORMATS = { pdf: 'PDF', xlsx: 'Excel', csv: 'CSV', html: 'HTML', json: 'JSON', openhtf: 'OpenHTF' } as const;

defineEmits<{ open: [id: string] }>();
const station = useStation();
const state = useStationState();
const scope = ref<Scope>();
const plantDatabase = computed(() => state.value.receivers.find(({ kind }) => kind === 'postgres'));
const wantsPlant = ref(false);
const plant = computed(() => wantsPlant.value && plantDatabase.value !== undefined);
const language = ref(state.value.reportLanguage);
const {
  data: figures,
  waiting,
  reload,
} = useQuery('report.figures', () => scope.value && { scope: scope.value, plant: plant.value });
// The plant is slow to answer, and its figures must never stand under another choice than their own.
const report = computed(() => (waiting.value && (plant.value || figures.value?.plant) ? undefined : figures.value));
watch([() => state.value.shift.figures.runs.total, () => state.value.hasDemo], () => plant.value || reload());

const tiles = computed(() => {
  if (!report.value) return [];
  const { units, firstPassYield, finalYield, retests, runs, cycleTime } = report.value;
  const seconds = cycleTime.medianScanToScanSeconds;
  return [
    ['shift.units', units],
    ['shift.first-pass', percent(firstPassYield)],
    ['report.final', percent(finalYield)],
    ['report.retests', retests],
    ['outcome.error', runs.error],
    ['outcome.aborted', runs.aborted],
    ['report.pace', seconds === null ? '–' : `${seconds} s`],
  ] as const;
});
const tunedModels = computed(() => new Set(report.value?.vcom.map(({ model }) => model)));
const save = (format: keyof typeof FORMATS) =>
  scope.value &&
  station
    .act('report.export', { scope: scope.value, format, plant: plant.value, language: language.value })
    .then(download);
</script>

<template>
  <div class="stack">
    <div class="row wrap">
      <ScopePicker v-model="scope" />
      <label v-if="plantDatabase" class="row"
        ><input v-model="wantsPlant" type="checkbox" />{{ t('scope.plant') }}</label
      >
      <AppIcon name="save" class="push quiet" />
      <ReportLanguage v-model="language" />
      <button
        v-for="(name, format) in FORMATS"
        :key="format"
        :disabled="!scope || state.taskPercent !== null || (plant && format === 'openhtf')"
        @click="save(format)"
      >
        {{ name }}
      </button>
    </div>
    <p v-if="plant && plantDatabase?.sending && plantDatabase.backlog + plantDatabase.parked > 0" class="error">
      {{ t('report.unsent', { count: plantDatabase.backlog + plantDatabase.parked }) }}
    </p>
    <p v-if="report?.alteredRuns" class="error">{{ t('report.altered', { count: report.alteredRuns }) }}</p>
    <div v-if="report?.checksNotMade.length" class="error">
      {{ report.externalPower ? t('external.in-report', { ...report.externalRuns, all: report.runs.total }) : '' }}
      <NotChecked :checks="[...new Set(report.checksNotMade.map(({ name }) => name))]" class="quiet" />
    </div>
    <p v-if="plant && waiting" class="quiet" role="status">{{ t('report.working') }}</p>
    <div v-if="report" class="scroll board" tabindex="0" data-testid="dashboard">
      <dl class="card row tiles">
        <div v-for="[key, value] in tiles" :key="key">
          <dt class="quiet">{{ t(key) }}</dt>
          <dd :data-testid="key">{{ value }}</dd>
        </div>
      </dl>
      <p v-if="report.runs.total === 0" class="card quiet tiles">{{ t('report.empty') }}</p>
      <template v-else>
        <StationTable v-if="report.plant" :stations="report.byStation" class="tiles" />
        <SlotTable
          v-if="hasFurtherSlots(report.bySlot)"
          :slots="report.bySlot"
          :with-stations="Boolean(report.plant)"
          class="tiles"
        />
        <section class="card stack">
          <h2>{{ t('report.output') }}</h2>
          <BarChart
            :bars="outputBars(report)"
            :label="t('report.output')"
            :legend="{ good: t('outcome.pass'), bad: t('outcome.fail'), plain: t('report.other') }"
          />
        </section>
        <ReportTables :report="report" @open="$emit('open', $event)" />
        <InspectionCards :report="report" />
        <section v-for="model in tunedModels" :key="model" class="card stack">
          <h2>{{ t('report.vcom', { model }) }}</h2>
          <BarChart
            :bars="vcomBars(report.vcom.filter((bin) => bin.model === model))"
            :label="t('report.vcom', { model })"
          />
        </section>
      </template>
    </div>
  </div>
</template>

<style scoped>
.board {
  display: grid;
  grid-auto-rows: max-content;
  grid-template-columns: 1fr 1fr;
  gap: 0.7rem;
}

.tiles {
  grid-column: span 2;
  justify-content: space-between;
}

dd {
  font-size: 2.1rem;
  font-weight: 650;
  line-height: 1.15;
}
</style>
