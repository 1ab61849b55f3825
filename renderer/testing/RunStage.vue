<script setup lang="ts">
import { isVisual } from '../../app/prompts/fitting.ts';
import VcomCurve from '../charts/VcomCurve.vue';
import MarkingLayer from '../inspection/MarkingLayer.vue';
import SampleShelf from '../inspection/SampleShelf.vue';
import VisualAnswers from '../inspection/VisualAnswers.vue';
import { useCodeKeys } from '../inspection/keys.ts';
import RailReadings from '../run/RailReadings.vue';
import { computed } from 'vue';
import type { LiveRun } from '../../app/api/live-run.ts';
import { useStation, useStationState } from '../connection/station.ts';
import { KEYS, useHotkey } from '../scanning/hotkeys.ts';
import AgeingStage from '../slots/AgeingStage.vue';
import { phaseText } from '../slots/slot-status.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { nameOf, promptText, t } from '../text/text.ts';
import PanelPicture from '../run/PanelPicture.vue';
import PromptPanel from '../run/PromptPanel.vue';

const props = defineProps<{ run: LiveRun }>();
const station = useStation();
const state = useStationState();

const prompt = computed(() => state.value.prompt ?? state.value.heldPrompt);
const visual = computed(() => (prompt.value && isVisual(prompt.value) ? prompt.value : undefined));
const pictureNote = computed(() => {
  const asked = visual.value;
  if (asked?.kind === 'finding' || asked?.kind === 'bad-picture') return t('look.camera-picture');
  return asked?.kind === 'visual' && asked.graded ? t('look.touch-hint') : undefined;
});
const reportDefect = () => station.act('report-defect', state.value.attended ? {} : station.here);
useHotkey(KEYS.fail, () => !prompt.value && reportDefect());
// A code's key only opens the menu here, as F3 lies between Pass and Fail, and a slip must fail no panel.
useCodeKeys(() => (!prompt.value || prompt.value.kind === 'visual') && reportDefect());

const heading = computed(() => {
  if (prompt.value) return promptText(prompt.value);
  const { stopping, current } = props.run;
  if (stopping) return t('test.stopping');
  const [ageing, waitsFor] = [current?.attachments.ageing, station.shown?.waitsFor];
  if (ageing && ageing.phase !== 'done') return phaseText(ageing);
  if (waitsFor && waitsFor !== 'operator' && waitsFor !== 'visit') return t('slots.waits-for', { shared: waitsFor });
  return ageing ? phaseText(ageing) : nameOf('step', current?.name ?? 'power-up');
});
const live = computed(() => props.run.current?.attachments);
const countdown = (ms: number) => `${Math.floor(ms / 60_000)}:${String(Math.floor(ms / 1000) % 60).padStart(2, '0')}`;
const done = computed(() => new Set(props.run.steps.map(({ name }) => name)).size);
</script>

<template>
  <div class="stage">
    <div class="row">
      <strong v-if="station.hasSeveral" class="slot">{{ t('slots.slot', { slot: station.here.slot ?? 1 }) }}</strong>
      <strong class="serial" data-testid="running-serial">{{ run.serial }}</strong>
      <span class="quiet">{{ run.model }}</span>
      <span v-if="run.attempt > 1" class="tag error">{{ t('test.attempt', { attempt: run.attempt }) }}</span>
      <span class="push" />
      <SampleShelf v-if="run.current?.type === 'visual'" />
      <button :disabled="run.stopping" @click="station.act('abort', station.here)">
        <AppIcon name="aborted" />{{ t('test.abort') }} <kbd>{{ KEYS.abort }}</kbd>
      </button>
    </div>
    <h1 aria-live="polite" :class="{ urgent: state.prompt?.kind === 'switch-off' && !state.prompt.goesOn }">
      {{ heading }}
    </h1>
    <AgeingStage
      v-if="live?.ageing && !prompt"
      :ageing="live.ageing"
      :traces="live.traces ?? []"
      :has-defect="live.unanswered !== undefined"
    />
    <div v-else class="body">
      <PanelPicture
        :shown="state.prompt?.kind === 'switch-off' && !state.bench ? null : run.shown"
        :bench="state.bench"
        :target="state.prompt?.kind === 'place-probe' ? state.prompt.point : undefined"
        :note="pictureNote"
      >
        <MarkingLayer v-if="visual" :prompt="visual" />
      </PanelPicture>
      <VisualAnswers v-if="visual" :prompt="visual" />
      <PromptPanel v-else-if="state.prompt" :prompt="state.prompt" />
      <VcomCurve v-else-if="live?.tuning?.readings.length" :tuning="live.tuning" class="curve" />
      <div v-else class="stack working">
        <p v-if="live?.remainingMs" class="countdown" role="timer">{{ countdown(live.remainingMs) }}</p>
        <p><AppIcon name="power" class="error" /> {{ t('test.hands-off') }}</p>
        <progress :value="done" :max="run.plan.length" :aria-label="t('test.steps')" />
        <RailReadings :rails="run.rails" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.stage {
  display: grid;
  grid-template-rows: auto auto minmax(0, 1fr);
  gap: 0.5rem;
  height: 100%;
}

strong {
  font-size: 1.3rem;
}

.slot {
  padding: 0 0.7rem;
  border-radius: 0.4rem;
  background: var(--accent);
  color: var(--page);
  font-size: 1.6rem;
  white-space: nowrap;
}

h1 {
  font-size: 2.2rem;
  line-height: 1.2;
}

.urgent {
  padding: 0.4rem 1rem;
  border-radius: 0.5rem;
  background: var(--error-fill);
  color: #1a1300;
}

.body {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1.35fr) minmax(0, 1fr);
  gap: 1.2rem;
}

.marking .body {
  grid-template-columns: minmax(0, 1.9fr) minmax(0, 1fr);
}

.working {
  justify-content: center;
  font-size: 1.15rem;
}

.curve {
  align-self: center;
}

.countdown {
  font-size: 4rem;
  font-variant-numeric: tabular-nums;
  font-weight: 700;
}

progress {
  width: 100%;
  accent-color: var(--accent);
}
</style>
