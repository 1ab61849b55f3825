<script setup lang="ts">
import { useQuery } from '../connection/query.ts';
import { nameOf, t } from '../text/text.ts';
import SentPicture from '../widgets/SentPicture.vue';

const props = defineProps<{ code: string }>();
const { data: picture } = useQuery('defect.sample', () => ({ code: props.code }));
</script>

<template>
  <figure v-if="picture !== undefined" data-testid="limit-sample">
    <p v-if="picture === null" class="error">{{ t('look.no-sample') }}</p>
    <SentPicture v-else :base64="picture" :label="nameOf('defect', code)" />
    <figcaption>{{ nameOf('defect', code) }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template-rows: minmax(0, 1fr) auto;
  min-height: 0;
  text-align: center;
}

canvas {
  width: 100%;
  height: 100%;
}
</style>
