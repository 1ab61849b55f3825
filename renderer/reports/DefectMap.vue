<script setup lang="ts">
import { computed, ref } from 'vue';
import { groupCells, layOutMap, MAP_FRAME, totalIn, type DefectCell } from '../../app/reports/defect-map.ts';
import type { Report } from '../../app/reports/report.ts';
import { nameOf, t } from '../text/text.ts';

const props = defineProps<{ map: Report['defectMap'] }>();
const wanted = ref({ model: '', date: '', code: '' });

/** Each choice narrows the next. One that the figures no longer have falls away. */
const choices = computed(() => {
  let cells: DefectCell[] = props.map.cells;
  const narrowBy = (field: 'model' | 'date' | 'code') => {
    const options = groupCells(cells, (cell) => cell[field]);
    const chosen =
      options.find(({ key }) => key === wanted.value[field]) ?? (field === 'model' ? options[0] : undefined);
    cells = chosen?.cells ?? cells;
    return { field, options, value: chosen?.key ?? '' };
  };
  return { lists: [narrowBy('model'), narrowBy('date'), narrowBy('code')], cells };
});

const LABELS = { model: 'column.model', date: 'lot.date', code: 'heading.defects' } as const;
const ALL = { date: 'report.all-dates', code: 'report.all-defects' } as const;
</script>

<template>
  <section class="card stack" data-testid="defect-map">
    <h2>{{ t('report.map') }}</h2>
    <div class="row wrap">
      <select
        v-for="{ field, options, value } in choices.lists"
        :key="field"
        :value="value"
        :aria-label="t(LABELS[field])"
        @change="wanted[field] = ($event.target as HTMLSelectElement).value"
      >
        <option v-if="field !== 'model'" value="">{{ t(ALL[field]) }}</option>
        <option v-for="{ key, count } in options" :key="key" :value="key">
          {{ field === 'code' ? nameOf('defect', key) : key }} ({{ count }})
        </option>
      </select>
    </div>
    <svg
      :viewBox="`0 0 ${MAP_FRAME.width} ${MAP_FRAME.height}`"
      role="img"
      :aria-label="`${t('report.map')}: ${totalIn(choices.cells)}`"
    >
      <g v-for="{ box, count, weight } in layOutMap(choices.cells)" :key="`${box.x} ${box.y}`">
        <rect v-bind="box" :fill-opacity="0.25 + 0.75 * weight" />
        <text :x="box.x + box.width / 2" :y="box.y + 0.68 * box.height">{{ count }}</text>
      </g>
    </svg>
    <small v-if="map.unplaced > 0" class="quiet">{{ t('report.unplaced', { count: map.unplaced }) }}</small>
  </section>
</template>

<style scoped>
svg {
  align-self: center;
  width: min(100%, 30rem);
  border: 0.2rem solid #3a4756;
  background: var(--page);
}

rect {
  fill: var(--fail-fill);
}

text {
  fill: var(--ink);
  font-size: 4.5px;
  text-anchor: middle;
}
</style>
