<script setup lang="ts">
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';
import ChoiceButton from './ChoiceButton.vue';
import { useGuide } from './guide.ts';
import StepFrame from './StepFrame.vue';

const station = useStation();
const state = useStationState();
const { isEngineer, save } = useGuide();

async function choose(language: string) {
  // On a first start, the next step saves it.
  if ((await station.act('language', { language })) && isEngineer.value) await save({ language });
}
</script>

<template>
  <StepFrame :title="t('setup.welcome')" :hint="t('setup.welcome-hint')">
    <div class="row wrap">
      <ChoiceButton
        v-for="{ code, name, note } in state.languages"
        :key="code"
        :lang="code"
        :title="name"
        :about="note"
        :chosen="code === state.language"
        @click="choose(code)"
      />
    </div>
  </StepFrame>
</template>
