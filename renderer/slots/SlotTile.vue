<script setup lang="ts">
import { computed } from 'vue';
import type { SlotState } from '../../app/api/state.ts';
import { useStation, useStationState } from '../connection/station.ts';
import DispositionButtons from '../inspection/DispositionButtons.vue';
import NotChecked from '../run/NotChecked.vue';
import { t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { statusOf } from './slot-status.ts';

const props = defineProps<{ place: SlotState; size: 'large' | 'small' | 'strip' }>();
const station = useStation();
const state = useStationState();

const status = computed(() => statusOf(props.place, state.value));
const run = computed(() => (status.value.tone === 'free' ? null : props.place.run));
const serial = computed(() => props.place.line.interrupted?.serial ?? run.value?.serial);
const ageing = computed(() => run.value?.current?.attachments.ageing);
const share = computed(() => {
  if (ageing.value) return ageing.value.doneMs / ageing.value.totalMs;
  return run.value && !run.value.verdict
    ? new Set(run.value.steps.map(({ name }) => name)).size / run.value.plan.length
    : undefined;
});

function visit() {
  const { number, run, line } = props.place;
  station.opened =
    status.value.tone !== 'free' && (run ?? line.interrupted ?? status.value.tone === 'halted') ? number : undefined;
  void station.act('slot.visit', { slot: number });
}
</script>

<template>
  <li
    :class="[size, `is-${status.tone}`, { chosen: state.chosen === place.number }]"
    :aria-current="station.shown?.number === place.number"
    data-testid="slot"
    :data-slot="place.number"
    :data-tone="status.tone"
  >
    <button data-judges @click="visit">
      <b :aria-label="t('slots.slot', { slot: place.number })">{{ place.number }}</b>
      <strong><AppIcon :name="status.icon" /> {{ status.title }}</strong>
      <span v-if="serial && size !== 'strip'" class="serial">{{ serial }}</span>
      <small v-if="run?.current?.attachments.unanswered && size !== 'strip'" class="error">
        {{ t('measurement.defect-reported') }}
      </small>
      <small v-else-if="status.detail && size !== 'strip'">{{ status.detail }}</small>
      <progress v-if="share !== undefined" :value="share" :aria-label="t('test.steps')" />
    </button>
    <template v-if="size === 'large' && run?.verdict && status.tone === run.verdict.outcome">
      <NotChecked v-if="run.checksNotMade.length > 0" :checks="run.checksNotMade" class="beneath" />
      <DispositionButtons
        v-if="run.verdict.outcome === 'fail' && run.purpose !== 'golden'"
        class="beneath wrap"
        :given="place.line.disposition"
        @give="station.act('dispose', { disposition: $event, slot: place.number })"
      />
    </template>
  </li>
</template>

<style scoped>
li {
  display: flex;
  flex-direction: column;
  min-width: 0;
  overflow: hidden;
  border: 2px solid var(--rule);
  border-radius: 0.6rem;
  background: var(--card);
}

li > button,
li > button:hover:enabled {
  position: relative;
  display: flex;
  flex: 1;
  gap: 0.15em 0.5em;
  min-height: 0;
  padding: 0.3rem 0.7rem;
  border: 0;
  border-radius: 0;
  background: none;
  color: inherit;
  font-size: inherit;
  font-weight: 400;
  white-space: normal;
  outline-offset: -4px;
}

progress {
  position: absolute;
  bottom: 0;
  left: 0;
  width: 100%;
  height: 0.35rem;
  border: 0;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: var(--rule);
}

progress::-webkit-progress-value {
  background: var(--accent);
}

.large > button {
  flex-direction: column;
  font-size: 1.4rem;
}

.large b {
  font-size: 5rem;
  line-height: 1;
}

.large strong {
  font-size: 2rem;
  line-height: 1.15;
}

.large:is(.is-pass, .is-fail) strong {
  font-size: min(7rem, 19cqw);
  font-weight: 800;
  text-transform: uppercase;
  white-space: nowrap;
}

.large:is(.is-pass, .is-fail) small {
  font-size: 2rem;
  font-weight: 650;
}

.large {
  container-type: inline-size;
}

.beneath {
  justify-content: center;
  padding: 0 0.7rem 0.9rem;
}

.small > button {
  flex-direction: column;
  align-items: stretch;
  padding-left: 3.8rem;
  text-align: left;
}

.small b {
  position: absolute;
  left: 0.7rem;
  font-size: 2rem;
}

.small strong {
  font-size: 1.15rem;
  line-height: 1.2;
}

.small small,
.strip strong {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.strip {
  font-size: 1.15rem;
}

.strip b {
  font-size: 1.7rem;
}

.is-free {
  color: var(--quiet);
}

.chosen.is-free {
  color: var(--ink);
}

.is-working {
  border-color: var(--error);
}

.is-working svg {
  color: var(--error);
}

.is-waits {
  border-color: var(--accent);
  color: var(--accent);
}

.is-calls {
  background: var(--accent);
  color: var(--page);
}

.is-pass {
  background: var(--pass-fill);
  color: #fff;
}

.is-fail {
  background: var(--fail-fill);
  color: #fff;
}

.is-aborted {
  background: var(--aborted-fill);
  color: #fff;
}

.is-error,
.is-halted {
  background: var(--error-fill);
  color: #1a1300;
}

.is-halted {
  border: 0.4rem dashed #111;
}

[aria-current='true'],
.chosen {
  border-color: var(--ink);
  box-shadow: 0 0 0 2px var(--ink);
}
</style>
