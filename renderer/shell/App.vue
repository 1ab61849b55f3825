<script setup lang="ts">
import { computed, watch } from 'vue';
import { message } from '../../app/text/message.ts';
import BenchBar from '../bench/BenchBar.vue';
import { useStation } from '../connection/station.ts';
import { useUsbCameras } from '../inspection/usb-camera.ts';
import { captureScans } from '../scanning/capture.ts';
import { KEYS, useHotkey } from '../scanning/hotkeys.ts';
import SetupBar from '../setup/SetupBar.vue';
import { t } from '../text/text.ts';
import { followLanguage } from './follow-language.ts';
import NoticeLine from './NoticeLine.vue';
import { page, PAGES, SetupPage } from './pages.ts';
import { keepScreenAwake, useSounds } from './senses.ts';
import TopBar from './TopBar.vue';
import WarningBar from './WarningBar.vue';

const station = useStation();

captureScans({
  physicalKeys: () => station.latest?.scanner.physicalKeys ?? false,
  onScan: (text) => void station.act('scan', { text }),
  onSwappedKeys: (text) => (station.problem = message('label.layout-german', { text })),
  onInputMethod: () => (station.problem = message('scan.input-method')),
});
// Beside an open question, the station knows best which slot was meant.
useHotkey(KEYS.abort, () =>
  station.shown && !(station.hasSeveral && station.latest?.attended)
    ? station.act('abort', station.here)
    : station.act('abort.shown', {}),
);
useSounds();
useUsbCameras();
keepScreenAwake();
followLanguage();

// A run, a lock or a question for a lead must be seen whatever page was open, and a new person starts at the bench.
const showBench = () => (page.value = 'test');
watch([() => station.latest?.line.person?.name, () => station.latest?.line.person?.role], showBench);
watch(
  [
    () => station.holdsOperator,
    () => station.latest?.slots.some(({ power }) => power.state === 'locked'),
    () => Boolean(station.latest?.line.challenge),
  ],
  (now, before) => now.some((urgent, index) => urgent && !before[index]) && showBench(),
);

/** The guide gives way to the same things. */
const inGuide = computed(() => {
  const { setup, slots = [], line, hasFixture } = station.latest ?? {};
  const isUrgent = slots.some(({ busy, power }) => busy || (hasFixture && power.state === 'locked'));
  return setup?.open && !isUrgent && !line?.challenge;
});
watch(inGuide, showBench);
// It is for the engineer, and must not stand between an operator and the bench.
const showsBar = computed(
  () => !inGuide.value && station.latest?.hasFixture && station.latest.line.person?.role === 'engineer',
);
</script>

<template>
  <div v-if="station.latest && station.online" class="shell">
    <TopBar :without-pages="inGuide" />
    <main>
      <WarningBar />
      <SetupBar v-if="showsBar" />
      <div class="content"><component :is="inGuide ? SetupPage : PAGES[page].component" /></div>
      <NoticeLine />
    </main>
    <BenchBar v-if="station.latest.bench" :bench="station.latest.bench" />
  </div>
  <main v-else-if="!station.online" class="offline">
    <h1>{{ t('app.offline') }}</h1>
  </main>
</template>

<style scoped>
.shell,
.shell main {
  position: relative;
  display: flex;
  flex-direction: column;
  height: 100vh;
}

.shell main,
.content {
  flex: 1;
  min-height: 0;
}

.offline {
  display: grid;
  height: 100vh;
  place-items: center;
}

@media print {
  .shell,
  .shell main {
    display: block;
    height: auto;
  }
}
</style>
