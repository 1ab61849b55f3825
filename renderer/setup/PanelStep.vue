<script setup lang="ts">
import { download } from '../connection/download.ts';
import { useStation, useStationState } from '../connection/station.ts';
import NotChecked from '../run/NotChecked.vue';
import { causeText, t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import StepFrame from './StepFrame.vue';

const station = useStation();
const state = useStationState();

const finish = () => station.act('setup.finish', {}).then(() => false);
</script>

<template>
  <StepFrame
    :title="t('setup.step-panel')"
    :hint="t(state.externalPower ? 'setup.panel-hint' : 'setup.panel-own-hint')"
    :next="t('setup.finish')"
    :save="finish"
  >
    <div v-if="state.run?.verdict" class="card stack" data-testid="first-run">
      <strong :class="state.run.verdict.outcome">
        <AppIcon :name="state.run.verdict.outcome" /> {{ t(`outcome.${state.run.verdict.outcome}`) }} ·
        <span class="serial">{{ state.run.serial }}</span> {{ causeText(state.run.verdict) }}
      </strong>
      <NotChecked v-if="state.run.externalPower" :checks="state.run.checksNotMade" class="quiet" />
    </div>
    <div>
      <button class="big" :class="{ primary: !state.run?.verdict }" @click="station.act('setup.show', { open: false })">
        <AppIcon name="scan" />{{ t('setup.test-panel') }}
      </button>
    </div>
    <h2>{{ t('setup.then') }}</h2>
    <ul class="stack">
      <li>{{ t('setup.then-people') }}</li>
      <li>{{ t('setup.then-backup') }}</li>
      <li class="row">
        {{ t('setup.then-export') }}
        <button @click="station.act('settings.export', {}).then(download)">
          <AppIcon name="save" />{{ t('setup.export') }}
        </button>
      </li>
    </ul>
  </StepFrame>
</template>

<style scoped>
strong {
  font-size: 1.4rem;
}
</style>
