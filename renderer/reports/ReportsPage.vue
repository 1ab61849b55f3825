<script setup lang="ts">
import { ref } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import SubTabs from '../widgets/SubTabs.vue';
import { t } from '../text/text.ts';
import ControlCharts from './ControlCharts.vue';
import DashBoard from './DashBoard.vue';
import RunPage from './RunPage.vue';
import RunSearch from './RunSearch.vue';

const TABS = { charts: ControlCharts, search: RunSearch };
const station = useStation();
const state = useStationState();
const tab = ref<'dashboard' | keyof typeof TABS>('dashboard');
const runId = ref<string>();
</script>

<template>
  <div class="page tabbed">
    <SubTabs v-model="tab" :names="['dashboard', 'charts', 'search']" @click="runId = undefined">
      <template v-if="state.taskPercent !== null">
        <progress class="push" :value="state.taskPercent" max="100" :aria-label="t('report.working')" />
        <button @click="station.act('report.cancel', {})">{{ t('command.cancel') }}</button>
      </template>
      <button v-else-if="state.simulated && !state.hasDemo" class="push primary" @click="station.act('bench.demo', {})">
        {{ t('report.demo') }}
      </button>
    </SubTabs>
    <RunPage v-if="runId" :id="runId" @back="runId = undefined" />
    <!-- Hidden, not removed, so that it keeps its choice of days. -->
    <DashBoard v-show="!runId && tab === 'dashboard'" @open="runId = $event" />
    <component
      :is="TABS[tab]"
      v-if="tab !== 'dashboard'"
      v-show="!runId"
      :key="`${tab} ${state.hasDemo}`"
      @open="runId = $event"
    />
  </div>
</template>
