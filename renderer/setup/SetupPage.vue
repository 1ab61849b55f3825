<script setup lang="ts">
import { computed } from 'vue';
import { SETUP_STEPS } from '../../app/setup/steps.ts';
import { useStation, useStationState } from '../connection/station.ts';
import SignInStage from '../people/SignInStage.vue';
import { t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import ChecksStep from './ChecksStep.vue';
import DevicesStep from './DevicesStep.vue';
import EngineerStep from './EngineerStep.vue';
import FixtureStep from './FixtureStep.vue';
import { provideGuide } from './guide.ts';
import LanguageStep from './LanguageStep.vue';
import OwnFixtureStep from './OwnFixtureStep.vue';
import PanelStep from './PanelStep.vue';
import ScanStep from './ScanStep.vue';
import TimeStep from './TimeStep.vue';

const station = useStation();
const state = useStationState();
const { step, isEngineer, settings, facts, fixture, goTo } = provideGuide();

const at = computed(() => SETUP_STEPS.indexOf(step.value));
const needsSignIn = computed(() => state.value.line.stage !== 'first-engineer' && !isEngineer.value);
const isLoading = computed(() => isEngineer.value && !(settings.value && facts.value));
const screen = computed(
  () =>
    ({
      ...{ language: LanguageStep, engineer: EngineerStep, time: TimeStep, scan: ScanStep, fixture: FixtureStep },
      ...{
        devices: DevicesStep,
        checks: fixture.value?.kind === 'external' ? ChecksStep : OwnFixtureStep,
        panel: PanelStep,
      },
    })[step.value],
);
</script>

<template>
  <div class="page" data-testid="setup" :data-step="step">
    <nav class="card stack" :aria-label="t('setup.title')">
      <h2>{{ t('setup.title') }}</h2>
      <ol>
        <li v-for="(name, index) in SETUP_STEPS" :key="name">
          <button :aria-current="name === step && 'step'" :disabled="index > at || !isEngineer" @click="goTo(name)">
            <AppIcon
              :name="index < at ? 'pass' : index === at ? 'running' : 'waiting'"
              :class="index < at ? 'pass' : 'running'"
            />
            {{ t(`setup.step-${name}`) }}
          </button>
        </li>
      </ol>
      <button class="later" @click="station.act('setup.show', { open: false })">{{ t('setup.later') }}</button>
      <small class="quiet">{{ t('setup.later-hint') }}</small>
    </nav>
    <section class="card stack">
      <template v-if="needsSignIn">
        <p class="error">{{ t('setup.sign-in') }}</p>
        <SignInStage />
      </template>
      <component :is="screen" v-else-if="!isLoading" />
    </section>
  </div>
</template>

<style scoped>
.page {
  grid-template: minmax(0, 1fr) / 16rem minmax(0, 1fr);
  height: 100%;
}

section {
  padding: 1.2rem 1.6rem;
}

li button {
  justify-content: start;
  width: 100%;
  min-height: 2.7rem;
  border: 0;
  background: none;
  font-weight: 400;
}

li button:disabled {
  opacity: 1;
  color: var(--quiet);
}

li button[aria-current='step'] {
  background: var(--raised);
  color: var(--ink);
  font-weight: 650;
}

.later {
  margin-top: auto;
}
</style>
