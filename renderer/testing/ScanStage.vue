<script setup lang="ts">
import { computed, ref } from 'vue';
import { mayActAs } from '../../app/people/person.ts';
import { useStation, useStationState } from '../connection/station.ts';
import JobBar from '../line/JobBar.vue';
import AppIcon from '../widgets/AppIcon.vue';
import { causeText, t } from '../text/text.ts';
import BigInstruction from '../widgets/BigInstruction.vue';
import JobButtons from './JobButtons.vue';
import ModelWarnings from './ModelWarnings.vue';
import TypedSerial from './TypedSerial.vue';

const station = useStation();
const state = useStationState();
const line = computed(() => state.value.line);
const model = computed(() => line.value.job?.model ?? '');
const isLead = computed(() => mayActAs(line.value.person?.role, 'lead'));
/** The gap whose hours a lead is about to discard. */
const givingUp = ref<string>();

const instruction = computed(() => {
  const { stage, goldenDue, panelId, firstLabel, unconfirmedCarton, interrupted } = line.value;
  if (stage === 'harness' && state.value.externalPower)
    return { title: t('external.set-up', { model: model.value }), hint: t('external.set-up-hint') };
  if (stage === 'harness') return { title: t('harness.title'), hint: t('harness.hint', { model: model.value }) };
  if (unconfirmedCarton)
    return { title: t('carton.confirm'), hint: t('carton.confirm-hint', { id: unconfirmedCarton }) };
  if (firstLabel) return { title: t('test.scan-other', { kind: firstLabel.needs }), hint: firstLabel.id };
  if (interrupted)
    return {
      title: t('ageing.scan-to-resume'),
      hint: `${interrupted.serial} · ${t('ageing.interrupted', interrupted)}`,
    };
  if (goldenDue) return { title: t('golden.title'), hint: goldenDue };
  return panelId
    ? { title: t('test.scan-serial'), hint: t('test.panel-id', { panelId }) }
    : { title: t('test.scan'), hint: t(state.value.externalPower ? 'external.scan-hint' : 'test.scan-hint') };
});
</script>

<template>
  <JobBar><JobButtons /></JobBar>
  <BigInstruction v-bind="instruction">
    <button
      v-if="line.stage === 'harness' && state.externalPower"
      class="big primary"
      data-judges
      @click="station.act('harness.confirm', { model })"
    >
      {{ t('external.is-set') }}
    </button>
    <TypedSerial v-if="line.stage === 'panel'" />
    <template v-if="line.interrupted && isLead">
      <button v-if="givingUp !== line.interrupted.since" @click="givingUp = line.interrupted.since">
        {{ t('ageing.give-up') }}
      </button>
      <p v-else class="row">
        <button @click="station.act('ageing.give-up', { label: line.interrupted.serial })">
          {{ t('ageing.discard', line.interrupted) }}
        </button>
        <span>{{ t('ageing.discard-hint') }}</span>
        <button @click="givingUp = undefined">{{ t('command.cancel') }}</button>
      </p>
    </template>
    <p
      v-if="state.run?.verdict && line.stage === 'panel' && state.notice?.tone !== 'refusal'"
      class="tag last"
      :class="state.run.verdict.outcome"
    >
      <AppIcon :name="state.run.verdict.outcome" />{{ t(`outcome.${state.run.verdict.outcome}`) }} ·
      <span class="serial">{{ state.run.serial }}</span> {{ causeText(state.run.verdict) }}
      <template v-if="state.run.externalPower"> · {{ t('external.short') }}</template>
    </p>
    <p v-if="line.carton?.missing.length" class="quiet missing" data-testid="missing">
      {{ t('carton.list') }} {{ line.carton.missing.join(', ') }}
    </p>
  </BigInstruction>
  <ModelWarnings />
</template>

<style scoped>
.last {
  font-size: 1rem;
  white-space: normal;
}

.missing {
  font-size: 0.85rem;
}
</style>
