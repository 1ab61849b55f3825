<script setup lang="ts">
import { computed, reactive } from 'vue';
import { hintsFor } from '../settings/hints.ts';
import type { Bag, Schema } from '../settings/schema.ts';
import SchemaField from '../settings/SchemaField.vue';
import { dateTime, t } from '../text/text.ts';
import ChoiceButton from './ChoiceButton.vue';
import { useGuide } from './guide.ts';
import StepFrame from './StepFrame.vue';

const shift = (name: string, start: string, end: string) => ({ name, start, end });
const PATTERNS = {
  three: [shift('A', '06:00', '14:00'), shift('B', '14:00', '22:00'), shift('C', '22:00', '06:00')],
  two: [shift('A', '08:00', '20:00'), shift('B', '20:00', '08:00')],
  one: [shift('A', '08:00', '17:00')],
};

const { written, facts, settings, save } = useGuide();
const form = reactive({
  name: facts.value?.name ?? '',
  timeZone: facts.value?.timeZone ?? '',
  shifts: structuredClone(written.value.shifts ?? PATTERNS.three) as Bag[],
});
const zones = [...new Set([form.timeZone, ...Intl.supportedValuesOf('timeZone')])].sort();
/** Weekdays and date offsets stay as they are. Settings has them. */
const schema = computed((): Schema => {
  const shifts = (settings.value?.schema as Schema).properties?.shifts ?? {};
  const { name = {}, start = {}, end = {} } = shifts.items?.properties ?? {};
  return { ...shifts, items: { ...shifts.items, properties: { name, start, end } } };
});
</script>

<template>
  <StepFrame :title="t('setup.step-time')" :hint="t('setup.time-hint')" :save="() => save({ ...form })" saves-on-back>
    <div class="row form">
      <label class="field"
        >{{ t('setup.station-name') }}<input v-model="form.name" maxlength="200" data-takes-scans
      /></label>
      <label class="field">
        {{ t('setting.timeZone') }}
        <select v-model="form.timeZone">
          <option v-for="zone in zones" :key="zone">{{ zone }}</option>
        </select>
      </label>
    </div>
    <p>{{ t('setup.time-now', { time: dateTime(new Date().toISOString(), form.timeZone) }) }}</p>
    <div class="row">
      <ChoiceButton
        v-for="(shifts, name) in PATTERNS"
        :key="name"
        :title="t(`setup.shifts-${name}`)"
        :chosen="form.shifts.length === shifts.length"
        @click="form.shifts = shifts.map((one) => ({ ...one }))"
      />
    </div>
    <div class="row">
      <SchemaField v-model="form.shifts" name="shifts" path="shifts" :schema="schema" :hints="hintsFor(settings)" />
    </div>
  </StepFrame>
</template>
