<script setup lang="ts">
import { computed } from 'vue';
import { cellText, isNumeric } from '../../app/reports/document.ts';
import { inspectionTables } from '../../app/reports/inspection-sections.ts';
import type { Report } from '../../app/reports/report.ts';
import { nameOf, t } from '../text/text.ts';
import DefectMap from './DefectMap.vue';

const props = defineProps<{ report: Report }>();
const tables = computed(() => inspectionTables(props.report, { t, nameOf }));
</script>

<template>
  <DefectMap v-if="report.defectMap.cells.length > 0" :map="report.defectMap" />
  <div v-if="tables.length > 0" class="stack" data-testid="inspection-tables">
    <section v-for="{ title, note, columns, rows } in tables" :key="title" class="card stack grow">
      <h2>{{ title }}</h2>
      <table>
        <thead>
          <tr>
            <th
              v-for="(name, column) in columns"
              :key="name"
              :class="{ number: column > 0 && isNumeric(rows[0]?.[column]) }"
            >
              {{ name }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in rows" :key="index">
            <td v-for="(cell, column) in row" :key="column" :class="{ number: column > 0 && isNumeric(cell) }">
              {{ cellText(cell, t) }}
            </td>
          </tr>
        </tbody>
      </table>
      <small v-if="note" class="quiet">{{ note }}</small>
    </section>
  </div>
</template>

<style scoped>
thead th {
  position: static;
  white-space: normal;
}
</style>
