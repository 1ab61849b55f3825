<script setup lang="ts">
import type { RunDefect } from '../../app/runs/inspected.ts';
import { useQuery } from '../connection/query.ts';
import { defectText, nameOf } from '../text/text.ts';
import SentPicture from '../widgets/SentPicture.vue';

const props = defineProps<{ runId: string; defect: RunDefect }>();
const { data: picture } = useQuery('run.picture', () =>
  props.defect.picture ? { id: props.runId, name: props.defect.picture } : undefined,
);
</script>

<template>
  <li class="row" data-testid="run-defect">
    <SentPicture v-if="picture" :base64="picture" :label="defectText(defect)" />
    <span>{{ defect.number }}. {{ defectText(defect) }}</span>
    <span class="quiet">{{ defect.patterns.map((pattern) => nameOf('pattern', pattern)).join(' · ') }}</span>
  </li>
</template>

<style scoped>
canvas {
  width: 6rem;
  height: 6rem;
}
</style>
