<script setup lang="ts">
import type { RunSummary } from '../../app/runs/record.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { causeText, dateTime, t } from '../text/text.ts';

const SHOWN = 3;
defineProps<{ attempts: RunSummary[] }>();
</script>

<template>
  <ol v-if="attempts.length > 0" :aria-label="t('test.earlier')" data-testid="attempts">
    <li v-for="run in attempts.slice(-SHOWN)" :key="run.id">
      <span class="quiet"
        >{{ t('test.attempt', { attempt: run.attempt }) }} · {{ dateTime(run.startedAt, run.shift.timeZone) }} ·
        {{ run.station }} ·
      </span>
      <span :class="run.outcome"><AppIcon :name="run.outcome" /> {{ t(`outcome.${run.outcome}`) }}</span>
      <template v-if="run.externalPower"> ({{ t('external.short') }})</template>
      {{ run.grade ? t('grade.name', { grade: run.grade }) : causeText(run) }}
    </li>
  </ol>
</template>

<style scoped>
ol {
  max-width: 100%;
  font-size: 0.9rem;
  text-align: left;
}

li {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
