<script setup lang="ts">
import { onUnmounted, ref } from 'vue';
import { useStationState } from '../connection/station.ts';
import { cameraTrouble } from '../inspection/usb-camera.ts';
import { say, t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';

const state = useStationState();
const focused = ref(document.hasFocus());
const listening = new AbortController();
addEventListener('focus', () => (focused.value = true), listening);
addEventListener('blur', () => (focused.value = false), listening);
onUnmounted(() => listening.abort());
</script>

<template>
  <div class="no-print" role="status" data-testid="warnings">
    <p v-for="warning in state.warnings" :key="say(warning)"><AppIcon name="error" /> {{ say(warning) }}</p>
    <p v-if="cameraTrouble"><AppIcon name="error" /> {{ t('trouble.camera', { detail: cameraTrouble }) }}</p>
    <p v-if="!focused && !state.scanner.serial" class="unfocused"><AppIcon name="error" /> {{ t('scan.no-focus') }}</p>
  </div>
</template>

<style scoped>
p {
  max-height: 3.4rem;
  padding: 0.3rem 0.9rem;
  overflow: hidden;
  background: #3d3008;
  color: var(--error);
}

/* Over the page, so that the click that brings the focus back does not land on something that has moved. */
.unfocused {
  position: absolute;
  z-index: 4;
  inset: 0 0 auto;
  background: var(--error-fill);
  color: #1a1300;
  font-size: 1.2rem;
  font-weight: 650;
  text-align: center;
}
</style>
