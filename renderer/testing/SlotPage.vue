<script setup lang="ts">
import AttemptList from '../run/AttemptList.vue';
import JobStage from '../line/JobStage.vue';
import ApprovalStage from '../people/ApprovalStage.vue';
import FirstEngineer from '../people/FirstEngineer.vue';
import SignInStage from '../people/SignInStage.vue';
import { computed, ref } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import { doneText, phaseText } from '../slots/slot-status.ts';
import { t } from '../text/text.ts';
import BigInstruction from '../widgets/BigInstruction.vue';
import HaltScreen from './HaltScreen.vue';
import RunStage from './RunStage.vue';
import ScanStage from './ScanStage.vue';
import ShiftStrip from './ShiftStrip.vue';
import NotChecked from '../run/NotChecked.vue';
import StepList from '../run/StepList.vue';
import TimingDiagram from '../run/TimingDiagram.vue';
import VerdictScreen from './VerdictScreen.vue';

const station = useStation();
const state = useStationState();
const run = computed(() => station.shown?.run ?? null);
const line = computed(() => state.value.line);
/** The run whose verdict has been put aside, to see its details. */
const putAside = ref<string>();

// With no fixture there is nothing to unplug, and someone must still be able to sign in and describe one.
const halted = computed(() =>
  state.value.hasFixture
    ? (station.shown !== undefined && state.value.power.state === 'locked') ||
      (state.value.halt !== null && (station.shown !== undefined || state.value.halt.key === 'station.storage'))
    : line.value.stage === 'job',
);
const verdict = computed(() => {
  const { verdictStands, challenge, stage, interrupted } = line.value;
  if (!station.shown || interrupted) return null;
  // A line stop waits behind the verdict that caused it, until a lead's badge is scanned.
  const asking = challenge && (challenge.kind !== 'line-stop' || challenge.person);
  return !verdictStands || asking || stage !== 'panel' || putAside.value === run.value?.id ? null : run.value?.verdict;
});
/** A panel that ages for weeks sees people come and go, who must be able to sign in. */
const showsRun = computed(() => {
  const { stage, challenge } = line.value;
  const wantsPerson =
    (stage === 'sign-in' && (station.hasSeveral || station.shown?.ageing)) || (challenge && station.shown?.ageing);
  return station.shown?.busy && !run.value?.verdict && !wantsPerson;
});
const progress = computed(() => run.value?.current?.attachments.ageing);
/** Its plots take the place of the power sequence. */
const ageing = computed(() => showsRun.value && station.shown?.ageing);
/** Where places count, the picture gets the whole page. */
const marking = computed(
  () =>
    showsRun.value && run.value?.current?.type === 'visual' && (run.value.graded || state.value.inspection.hasCamera),
);
</script>

<template>
  <HaltScreen v-if="halted && line.challenge?.kind !== 'sign-in'" />
  <VerdictScreen v-else-if="run && verdict" :run="run" :verdict="verdict" @details="putAside = run.id" />
  <div v-else class="page" :class="{ marking, ageing }">
    <section class="card instruction-card stack">
      <RunStage v-if="showsRun && run" :run="run" />
      <BigInstruction v-else-if="state.askingPlant" :title="t('route.asking')" :hint="state.askingPlant">
        <button @click="station.act('abort', station.here)">{{ t('command.cancel') }}</button>
      </BigInstruction>
      <ApprovalStage v-else-if="line.challenge" :approval="line.challenge" />
      <FirstEngineer v-else-if="line.stage === 'first-engineer'" />
      <SignInStage v-else-if="line.stage === 'sign-in'" />
      <JobStage v-else-if="line.stage === 'job'" />
      <ScanStage v-else />
    </section>
    <section class="card steps stack">
      <h2>
        {{ t('test.steps') }} <span v-if="run" class="serial">{{ run.serial }}</span>
      </h2>
      <strong v-if="!showsRun && progress">{{ phaseText(progress) }} · {{ doneText(progress) }}</strong>
      <AttemptList :attempts="state.elsewhere.attempts" />
      <AttemptList :attempts="line.earlier" />
      <small v-if="state.elsewhere.unreachable" class="quiet">{{ t('test.elsewhere-unknown') }}</small>
      <StepList
        v-if="run"
        :key="run.id"
        :plan="run.plan"
        :steps="run.steps"
        :current="run.current"
        :without-curve="station.shown?.ageing"
      />
      <p v-else class="quiet">{{ t('test.no-steps') }}</p>
    </section>
    <section v-if="run?.externalPower ?? state.externalPower" class="card stack external scroll" tabindex="0">
      <h2>{{ t('external.short') }}</h2>
      <p class="quiet">{{ t('external.about') }}</p>
      <NotChecked v-if="run" :checks="run.checksNotMade" />
    </section>
    <section v-else-if="!ageing" class="card timing">
      <h2>{{ t('test.timing') }}</h2>
      <TimingDiagram :edges="run?.edges ?? []" :steps="run?.steps ?? []" :figure="run?.figure" />
    </section>
    <ShiftStrip class="card" />
  </div>
</template>

<style scoped>
.page {
  grid-template: minmax(0, 1fr) 6.6rem 6.4rem / minmax(0, 1fr) 31rem;
  height: 100%;
}

.page.marking {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}

.marking > :not(.instruction-card) {
  display: none;
}

.instruction-card {
  padding: 1rem 1.3rem;
}

.ageing .instruction-card {
  grid-row: span 3;
}

.steps {
  grid-row: span 2;
  gap: 0.4rem;
  min-height: 0;
}

.external {
  grid-row: span 2;
}

.timing {
  display: grid;
  grid-row: span 2;
  grid-template-rows: auto minmax(0, 1fr);
}
</style>
