<script setup lang="ts">
import { computed, ref } from 'vue';
import { DISPOSITIONS } from '../../app/inspection/disposition.ts';
import { squareBarcode, SQUARES } from '../../app/inspection/places.ts';
import {
  ACTIONS,
  commandBarcode,
  DIGIT_KEYS,
  harnessBarcode,
  quantityBarcode,
  REASONS,
  slotBarcode,
  type Command,
} from '../../app/scanning/barcodes.ts';
import { mayActAs } from '../../app/people/person.ts';
import { useQuery } from '../connection/query.ts';
import { useStationState } from '../connection/station.ts';
import { nameOf, t } from '../text/text.ts';
import BarCode from './BarCode.vue';

const QUANTITIES = [50, 100, 200, 400, 800, 1600];
const SHEETS = ['operator', 'places', 'lead', 'jobs', 'harnesses', 'slots', 'badges'] as const;

const state = useStationState();
const sheet = ref<(typeof SHEETS)[number]>('operator');
const isLead = computed(() => mayActAs(state.value.line.person?.role, 'lead'));
const { data: people } = useQuery('people.list', () => (isLead.value ? {} : undefined));

const offered = computed(() =>
  SHEETS.filter((one) => (isLead.value || one !== 'badges') && (state.value.slots.length > 1 || one !== 'slots')),
);

const commands = (group: string, names: readonly Command[]) =>
  names.map((name) => ({ text: commandBarcode(name), caption: nameOf(group, name) }));

const codes = computed(() => {
  const { models, line, inspection, slots } = state.value;
  return {
    operator: [
      ...commands(
        'command',
        ACTIONS.filter((name) => name !== 'enter' && (name !== 'undo' || inspection.hasTables)),
      ),
      ...inspection.codes.map(({ code, barcode }) => ({ text: barcode, caption: nameOf('defect', code) })),
      ...commands('disposition', DISPOSITIONS),
    ],
    places: SQUARES.map((square) => ({ text: squareBarcode(square), caption: square })),
    lead: [...commands('reason', REASONS), ...commands('command', ['enter', 'cancel', ...DIGIT_KEYS])],
    jobs: [
      ...models.map(({ model }) => ({ text: model, caption: model })),
      ...QUANTITIES.map((quantity) => ({
        text: quantityBarcode(quantity),
        caption: `${t('job.quantity')} ${quantity}`,
      })),
      ...(line.job ? [line.job] : line.recentJobs).map(({ workOrder }) => ({
        text: workOrder,
        caption: `${t('job.order')} ${workOrder}`,
      })),
    ],
    harnesses: models.map(({ model }) => ({ text: harnessBarcode(model), caption: t('sheet.harness', { model }) })),
    slots: slots.map(({ number }) => ({ text: slotBarcode(number), caption: t('slots.slot', { slot: number }) })),
    badges: (people.value ?? [])
      .filter(({ active }) => active)
      .map(({ badge, name, role }) => ({ text: badge, caption: `${name} · ${t(`role.${role}`)}` })),
  }[sheet.value];
});

const print = () => window.print();
</script>

<template>
  <section class="card stack">
    <div class="row no-print">
      <select v-model="sheet" :aria-label="t('tab.barcodes')">
        <option v-for="name in offered" :key="name" :value="name">
          {{ t(`sheet.${name}`) }}
        </option>
      </select>
      <button class="primary" @click="print">{{ t('sheet.print') }}</button>
      <span v-if="sheet === 'harnesses'" class="error">{{ t('sheet.harness-warning') }}</span>
    </div>
    <div class="paper scroll" :class="sheet" tabindex="0">
      <BarCode v-for="code in codes" :key="code.text" v-bind="code" />
    </div>
  </section>
</template>

<style scoped>
/* Far enough apart that a scanner aimed at one cannot catch its neighbour. */
.paper {
  display: flex;
  flex-wrap: wrap;
  gap: 14mm 20mm;
  justify-content: center;
  padding: 8mm;
  background: #fff;
  color: #000;
}

/* As the squares lie on the panel. Five fit across a sheet of A4. */
.places {
  display: grid;
  grid-template-columns: repeat(5, max-content);
  gap: 22mm 8mm;
  padding-inline: 0;
}

.places > figure {
  min-width: 0;
}
</style>
