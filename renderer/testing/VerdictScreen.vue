<script setup lang="ts">
import { useStation, useStationState } from '../connection/station.ts';
import DispositionButtons from '../inspection/DispositionButtons.vue';
import JobBar from '../line/JobBar.vue';
import { computed } from 'vue';
import { brokeAssumedBound, isYesOrNo } from '../../app/runs/explain.ts';
import type { Verdict } from '../../app/runs/record.ts';
import type { LiveRun } from '../../app/api/live-run.ts';
import NotChecked from '../run/NotChecked.vue';
import { KEYS, useHotkey } from '../scanning/hotkeys.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { causeText, limitsText, measurementName, say, t, valueText } from '../text/text.ts';
import ShiftStrip from './ShiftStrip.vue';

const props = defineProps<{ run: LiveRun; verdict: Verdict }>();
defineEmits<{ details: [] }>();

const station = useStation();
const state = useStationState();
const culprit = computed(() => {
  const { cause } = props.verdict;
  if (!cause || cause.reason) return undefined;
  const found = props.run.steps
    .findLast(({ name }) => name === cause.step)
    ?.measurements.find(({ name }) => name === cause.measurement);
  // A defect's name says it all, unless a table has counted it.
  return found && cause.defect && isYesOrNo(found) ? undefined : found;
});

// Someone who presses it here has seen a defect, and must hear that the pass stands.
useHotkey(KEYS.fail, () => props.verdict.outcome === 'pass' && station.act('report-defect', station.here));
</script>

<template>
  <section :class="`is-${verdict.outcome}`" data-testid="verdict" :data-outcome="verdict.outcome">
    <div class="body stack" role="status">
      <p class="serial">
        <template v-if="station.hasSeveral">{{ t('slots.slot', { slot: station.here.slot ?? 1 }) }} · </template
        >{{ run.serial }} · {{ run.purpose === 'golden' ? t('test.golden') : run.model }}
      </p>
      <h1><AppIcon :name="verdict.outcome" />{{ t(`outcome.${verdict.outcome}`) }}</h1>
      <p v-if="verdict.grade" class="grade" data-testid="grade">
        {{ t('grade.name', { grade: verdict.grade }) }}
        <small v-if="verdict.gradeAssumed">{{ t('grade.assumed') }}</small>
      </p>
      <p v-if="verdict.marginal" class="cause"><AppIcon name="marginal" /> {{ t('outcome.marginal') }}</p>
      <p v-if="verdict.cause" class="cause">
        {{ culprit && verdict.cause.defect ? measurementName(culprit.name) : causeText(verdict) }}
        <template v-if="culprit">
          · {{ valueText(culprit) }} {{ limitsText(culprit) && `(${limitsText(culprit)})` }}
          <small v-if="brokeAssumedBound(culprit)">{{ t('test.assumed') }}</small>
        </template>
      </p>
      <small v-if="verdict.cause?.cutShort">{{ t('verdict.cut-short', { why: say(verdict.cause.cutShort) }) }}</small>
      <p v-if="run.purpose === 'golden'">{{ t('verdict.golden') }}</p>
      <p v-else-if="verdict.grade">{{ t('verdict.graded', { grade: verdict.grade }) }}</p>
      <p v-else>{{ t(`verdict.${verdict.outcome}`) }}</p>
      <DispositionButtons
        v-if="verdict.outcome === 'fail' && run.purpose !== 'golden'"
        class="dispositions"
        :given="state.line.disposition"
        @give="station.act('dispose', { disposition: $event, ...station.here })"
      />
      <small v-if="run.camera.badPictures || run.camera.dismissed" data-testid="camera-doubts">
        {{ t('report.bad-pictures') }}: {{ run.camera.badPictures }} · {{ t('look.dismissed') }}:
        {{ run.camera.dismissed }}
      </small>
      <div v-if="run.checksNotMade.length > 0" class="external row">
        <span v-if="run.externalPower" class="tag">{{ t('external.short') }}</span>
        <NotChecked :checks="run.checksNotMade" />
      </div>
    </div>
    <footer class="row">
      <strong v-if="state.line.challenge" class="error"
        ><AppIcon name="error" /> {{ t('approval-stage.line-stop', { step: state.line.challenge.subject }) }}</strong
      >
      <template v-else>
        <strong><AppIcon name="scan" /> {{ t('test.scan-next') }}</strong>
        <JobBar class="job" />
      </template>
      <ShiftStrip class="push" compact />
      <button @click="$emit('details')">{{ t('test.details') }}</button>
    </footer>
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-rows: minmax(0, 1fr) auto;
  height: 100%;
}

.body {
  align-items: center;
  justify-content: center;
  padding: 0 4rem;
  color: #fff;
  font-size: 1.9rem;
  text-align: center;
}

h1 {
  display: flex;
  gap: 0.1em;
  align-items: center;
  font-size: 14rem;
  font-weight: 800;
  line-height: 1.05;
  text-transform: uppercase;
}

.cause {
  font-size: 2.3rem;
  font-weight: 650;
}

/* Readable from two metres, as it decides the stack that the panel goes on. */
.grade {
  padding: 0.2rem 2.5rem 0.5rem;
  border-radius: 0.8rem;
  background: #fff;
  color: var(--page);
  font-size: 5rem;
  font-weight: 800;
  line-height: 1.15;
}

h1:has(+ .grade) {
  font-size: 10rem;
}

.dispositions {
  font-size: 1.4rem;
}

.dispositions :deep(button) {
  min-width: 10rem;
  min-height: 3.2rem;
}

small {
  display: block;
  font-size: 1.2rem;
  font-weight: 400;
}

.external {
  padding: 0.4rem 0.9rem;
  border-radius: 0.5rem;
  background: var(--page);
  color: var(--ink);
  font-size: 1.05rem;
  text-align: left;
}

.external .tag {
  color: var(--error);
  font-size: 1.05rem;
}

.is-pass {
  background: var(--pass-fill);
}

.is-fail {
  background: var(--fail-fill);
}

.is-aborted {
  background: var(--aborted-fill);
}

.is-error {
  background: var(--error-fill);
}

.is-error .body {
  color: #1a1300;
}

.is-error h1,
.is-aborted h1 {
  font-size: 7.5rem;
}

footer {
  gap: 1.4rem;
  padding: 0.7rem 1.3rem;
  background: var(--page);
}

footer strong {
  font-size: 1.5rem;
  white-space: nowrap;
}

.job {
  min-width: 0;
  font-size: 0.9rem;
}
</style>
