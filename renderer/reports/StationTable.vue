<script setup lang="ts">
import type { Report } from '../../app/reports/report.ts';
import { percent, t } from '../text/text.ts';

const COLUMNS = ['shift.units', 'shift.first-pass', 'report.final', 'outcome.error'] as const;

defineProps<{ stations: Report['byStation'] }>();
</script>

<template>
  <section class="card">
    <table data-testid="stations">
      <thead>
        <tr>
          <th>{{ t('paper.station') }}</th>
          <th v-for="key in COLUMNS" :key="key" class="number">{{ t(key) }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ station, units, firstPassYield, finalYield, runs } in stations" :key="station">
          <th scope="row">{{ station }}</th>
          <td
            v-for="(value, column) in [units, percent(firstPassYield), percent(finalYield), runs.error]"
            :key="column"
            class="number"
          >
            {{ value }}
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>
