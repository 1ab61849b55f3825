<script setup lang="ts">
import { onMounted, ref, useTemplateRef, watch } from 'vue';
import type { Disposition } from '../../app/inspection/disposition.ts';
import { useQuery } from '../connection/query.ts';
import { useStation, useStationState } from '../connection/station.ts';
import DispositionButtons from '../inspection/DispositionButtons.vue';
import { measurementName, nameOf, t } from '../text/text.ts';
import AttemptList from '../run/AttemptList.vue';

const station = useStation();
const state = useStationState();
const label = ref('');
const reason = ref('');
const model = ref('');
const field = useTemplateRef('field');
const { data: panel, reload } = useQuery('panel.read', () => (label.value ? { label: label.value } : undefined));

// With the focus here, a scan looks the panel up instead of starting a run.
onMounted(() => field.value?.focus());
watch(panel, () => (model.value = panel.value?.model ?? ''));

/** One reason is for one correction. */
async function done(reply: unknown) {
  if (!reply) return;
  reason.value = '';
  label.value = panel.value?.serial ?? label.value;
  await reload();
}

const about = (named: string) => ({ label: named, reason: reason.value });
const correctModel = (serial: string) =>
  station.act('panel.correct-model', { ...about(serial), model: model.value }).then(done);
const unlink = (linked: string) => station.act('panel.unlink', about(linked)).then(done);
const clearFailures = (serial: string) => station.act('panel.clear-failures', about(serial)).then(done);
const dispose = (serial: string, disposition: Disposition) =>
  station.act('panel.dispose', { ...about(serial), disposition }).then(done);
</script>

<template>
  <section class="card stack scroll" data-testid="panel-record">
    <div class="row form">
      <label class="field">
        {{ t('panels.hint') }}
        <input
          ref="field"
          v-model="label"
          class="serial"
          data-takes-scans
          size="30"
          maxlength="200"
          @keydown.enter="field?.select()"
        />
      </label>
      <label v-if="panel" class="field grow">{{ t('panels.reason') }}<input v-model="reason" maxlength="200" /></label>
    </div>
    <p v-if="label && panel === null" class="quiet">{{ t('search.none') }}</p>
    <template v-if="panel">
      <div class="row">
        <strong class="serial">{{ panel.serial }}</strong>
        <span v-if="panel.hold !== null" class="tag error">{{ t('panels.held', { list: panel.hold }) }}</span>
      </div>
      <AttemptList :attempts="panel.attempts" />

      <h2>{{ t('panels.model') }}</h2>
      <div class="row">
        <select v-model="model" :aria-label="t('panels.model')">
          <option v-for="name in new Set([panel.model ?? '', ...state.models.map((one) => one.model)])" :key="name">
            {{ name }}
          </option>
        </select>
        <button :disabled="!model" @click="correctModel(panel.serial)">{{ t('panels.correct') }}</button>
      </div>

      <h2>{{ t('panels.links') }}</h2>
      <p v-if="panel.links.length === 0" class="quiet">{{ t('panels.none') }}</p>
      <div v-for="link in panel.links" :key="link.label" class="row">
        <span class="serial">{{ link.label }}</span>
        <span class="quiet">{{ nameOf('label-kind', link.kind) }}</span>
        <button @click="unlink(link.label)">{{ t('panels.unlink') }}</button>
      </div>

      <h2>{{ t('panels.failures') }}</h2>
      <p v-if="panel.openFailures.length === 0" class="quiet">{{ t('panels.none') }}</p>
      <template v-else>
        <ul class="fail">
          <li v-for="({ recipe, step, measurement }, index) in panel.openFailures" :key="index">
            {{ recipe }} · {{ nameOf('step', step) }} · {{ measurementName(measurement) }}
          </li>
        </ul>
        <div class="row">
          <button @click="clearFailures(panel.serial)">{{ t('panels.clear') }}</button>
          <span class="quiet">{{ t('panels.clear-hint') }}</span>
        </div>
      </template>

      <template v-if="panel.disposition || panel.attempts.some(({ outcome }) => outcome === 'fail')">
        <h2>{{ t('heading.disposition') }}</h2>
        <DispositionButtons :given="panel.disposition" @give="dispose(panel.serial, $event)" />
      </template>
    </template>
  </section>
</template>

<style scoped>
strong {
  font-size: 1.4rem;
}
</style>
