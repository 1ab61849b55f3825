<script setup lang="ts">
import type { Report } from '../../app/reports/report.ts';
import { nameOf, percent, t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';

const COLUMNS = ['paper.runs', 'shift.first-pass', 'paper.errors'] as const;

defineProps<{ slots: Report['bySlot']; withStations: boolean }>();
</script>

<template>
  <section class="card">
    <table data-testid="by-slot" :aria-label="t('paper.slots')">
      <thead>
        <tr>
          <th v-if="withStations">{{ t('paper.station') }}</th>
          <th>{{ t('heading.slot') }}</th>
          <th v-for="key in COLUMNS" :key="key" class="number">{{ t(key) }}</th>
          <th>{{ t('paper.top-step') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ station, slot, runs, firstPassYield, topFailingStep, standsOut } in slots"
          :key="`${station} ${slot}`"
        >
          <td v-if="withStations">{{ station }}</td>
          <th scope="row">
            {{ slot }}
            <span v-if="standsOut" class="tag error"><AppIcon name="error" />{{ t('report.stands-out') }}</span>
          </th>
          <td v-for="(value, column) in [runs.total, percent(firstPassYield), runs.error]" :key="column" class="number">
            {{ value }}
          </td>
          <td>{{ topFailingStep ? `${nameOf('step', topFailingStep.step)} (${topFailingStep.count})` : '–' }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>
