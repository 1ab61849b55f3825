<script setup lang="ts">
import { computed } from 'vue';
import type { Failure } from '../../app/reports/failures.ts';
import { paretoBars } from '../../app/reports/pareto-chart.ts';
import type { Report } from '../../app/reports/report.ts';
import ParetoChart from '../charts/ParetoChart.vue';
import { useStationState } from '../connection/station.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { causeText, describeLimits, measurementName, nameOf, percent, t } from '../text/text.ts';

const CAPABLE = 1.33;
const props = defineProps<{ report: Report }>();
defineEmits<{ open: [id: string] }>();

const state = useStationState();

const failureName = ({ kind, name }: Pick<Failure, 'kind' | 'name'>) =>
  kind === 'defect' ? nameOf('defect', name) : measurementName(name);

const bars = computed(() => paretoBars(props.report.pareto, failureName, t('report.other-causes')));
const lots = computed(() =>
  (['date', 'line', 'revision'] as const)
    .flatMap((field) => props.report.lots[field].map((lot) => ({ field, ...lot })))
    .filter(({ failed }) => failed > 0)
    .sort((a, b) => Number(b.standsOut) - Number(a.standsOut) || b.rate - a.rate),
);
const latestFailures = computed(() =>
  props.report.failed.toSorted((a, b) => b.started.localeCompare(a.started)).slice(0, 200),
);
const leastCapableFirst = computed(() =>
  [...props.report.measurements].sort((a, b) => (a.ppk ?? 1e9) - (b.ppk ?? 1e9)),
);
</script>

<template>
  <section class="card stack">
    <h2>{{ t('report.pareto') }}</h2>
    <ParetoChart v-if="bars.length > 0" :bars="bars" :label="t('report.pareto')" />
  </section>
  <section class="card stack">
    <div class="row">
      <h2>{{ t('report.causes') }}</h2>
      <small class="push quiet">{{ t('report.cumulative') }}</small>
    </div>
    <div class="scroll" tabindex="0">
      <table data-testid="pareto">
        <tbody>
          <tr v-for="{ name, kind, count, cumulative, assumed } in report.pareto" :key="name">
            <th scope="row">
              {{ failureName({ kind, name }) }}
              <b v-if="assumed" class="error" :title="t('test.assumed')">*</b>
            </th>
            <td class="track"><i :style="{ width: `${(100 * count) / (report.pareto[0]?.count ?? 1)}%` }" /></td>
            <td class="number">{{ count }}</td>
            <td class="number quiet">{{ percent(cumulative) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
  <section class="card stack">
    <h2>{{ t('report.lots') }}</h2>
    <div class="scroll" tabindex="0">
      <table data-testid="lots">
        <tbody>
          <tr
            v-for="{ field, value, tested, failed, rate, standsOut } in lots"
            :key="field + value"
            :class="{ fail: standsOut }"
          >
            <th scope="row">{{ t(`lot.${field}`) }} {{ value }}</th>
            <td>
              <template v-if="standsOut"><AppIcon name="error" /> {{ t('report.stands-out') }}</template>
            </td>
            <td class="number">{{ t('prompt.count', { index: failed, count: tested }) }}</td>
            <td class="number">{{ percent(rate) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
  <section class="card stack">
    <h2>{{ t('report.failed') }}</h2>
    <div class="scroll" tabindex="0">
      <table>
        <tbody>
          <tr v-for="{ id, serial, started, station, why, failures, disposition } in latestFailures" :key="id">
            <td>
              <!-- Only the station that made a run has its page. -->
              <span v-if="report.plant && station !== state.name" class="serial">{{ serial }}</span>
              <button v-else class="serial" @click="$emit('open', id)">{{ serial }}</button>
            </td>
            <td v-if="report.plant" class="quiet">{{ station }}</td>
            <td class="quiet">{{ started.slice(5, 16) }}</td>
            <td>{{ failures.map(failureName).join(' · ') || causeText({ cause: why }) }}</td>
            <td class="quiet">{{ disposition && nameOf('disposition', disposition) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
  <section class="card stack wide">
    <h2>{{ t('report.capability') }}</h2>
    <div class="scroll" tabindex="0">
      <table>
        <thead>
          <tr>
            <th v-for="key in ['column.model', 'column.measurement', 'tab.limits'] as const" :key="key">
              {{ t(key) }}
            </th>
            <th v-for="name in [t('shift.units'), t('report.mean'), 'σ', 'Cpk', 'Ppk']" :key="name" class="number">
              {{ name }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in leastCapableFirst" :key="index">
            <td class="quiet">{{ row.model }} {{ row.externalPower ? `(${t('external.short')})` : '' }}</td>
            <td>{{ measurementName(row.name) }}</td>
            <td>
              {{ describeLimits(row) }} {{ row.unit }}
              <b v-if="row.assumed" class="error" :title="t('test.assumed')">*</b>
            </td>
            <td v-for="(value, column) in [row.count, row.mean, row.sigma, row.cpk]" :key="column" class="number">
              {{ value ?? '–' }}
            </td>
            <td class="number" :class="{ error: (row.ppk ?? CAPABLE) < CAPABLE }">{{ row.ppk ?? '–' }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.scroll {
  max-height: 11.5rem;
}

.wide {
  grid-column: span 2;
}

.wide .scroll {
  max-height: 22rem;
}

.track {
  width: 45%;
}

i {
  display: block;
  height: 0.7rem;
  border-radius: 0.15rem;
  background: var(--fail);
}
</style>
