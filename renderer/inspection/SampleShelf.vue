<script setup lang="ts">
import { computed, ref } from 'vue';
import { useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';
import LimitSample from './LimitSample.vue';

const state = useStationState();
const isOpen = ref(false);
const codes = computed(() => state.value.inspection.codes.filter(({ sample }) => sample));
</script>

<template>
  <template v-if="codes.length > 0">
    <button :aria-expanded="isOpen" @click="isOpen = !isOpen">{{ t('look.samples') }}</button>
    <div v-if="isOpen" class="shelf card scroll" tabindex="0" @click="isOpen = false">
      <LimitSample v-for="{ code } in codes" :key="code" :code="code" />
    </div>
  </template>
</template>

<style scoped>
/* Over the picture, so that the answers stay in reach. */
.shelf {
  position: fixed;
  z-index: 3;
  inset: 4rem auto 4rem 0.7rem;
  display: grid;
  grid-auto-rows: 17rem;
  gap: 0.7rem;
  width: 31rem;
}
</style>
