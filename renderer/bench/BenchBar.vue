<script setup lang="ts">
import { harnessBarcode } from '../../app/scanning/barcodes.ts';
import { computed, shallowRef, watch } from 'vue';
import { isBuiltIn } from '../../app/inspection/defects.ts';
import type { ResultOf } from '../../app/api/api.ts';
import type { SimulatedView } from '../../app/slots/simulation.ts';
import { useStation, useStationState } from '../connection/station.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { nameOf, t } from '../text/text.ts';

defineProps<{ bench: SimulatedView }>();

const station = useStation();
const state = useStationState();
const offers = shallowRef<ResultOf<'bench.offers'>>();
const SLOT_COUNTS = [2, 4, 16];

const isAnyOn = computed(() => state.value.slots.some(({ power }) => power.state !== 'off'));
const hasStage = (stage: string) =>
  state.value.slots.some(({ line, busy }) => line.stage === stage && (stage === 'panel' || !busy));
const violation = computed(() => state.value.slots.flatMap(({ bench }) => bench?.violations ?? [])[0]);
/** Their labels resume them. */
const interrupted = computed(() => state.value.slots.flatMap(({ line }) => line.interrupted?.serial ?? []));
const parts = computed(() => ({ tables: state.value.inspection.hasTables, camera: state.value.inspection.hasCamera }));

watch(
  [
    () => state.value.line.job?.model,
    () => state.value.slots.map(({ busy, run }) => (busy && !station.hasSeveral) || run?.id).join(),
    () => state.value.externalPower,
    () => JSON.stringify(parts.value),
  ],
  async ([model]) => {
    if (station.hasSeveral || !state.value.busy)
      offers.value = model ? (await station.call('bench.offers', { model }))?.value : undefined;
  },
  { immediate: true },
);

const faultName = (fault: string) => nameOf(isBuiltIn(fault) ? 'defect' : 'injected', fault);
const chooseFault = (event: Event) =>
  station.act('bench.fault', { fault: (event.target as HTMLSelectElement).value || null });
const fixture = computed(() =>
  state.value.externalPower ? 'external' : station.hasSeveral ? state.value.slots.length : 'own',
);

async function chooseFixture(event: Event) {
  const { value } = event.target as HTMLSelectElement;
  const count = Number(value) || 1;
  // A plant's tester is one slot.
  if (count === 1 && station.hasSeveral) await station.act('bench.slots', { count });
  await station.act('bench.fixture', { external: value === 'external' });
  if (count > 1) await station.act('bench.slots', { count });
}
</script>

<template>
  <aside class="row no-print" :aria-label="t('bench.title')">
    <strong v-if="!hasStage('panel')">{{ t('bench.title') }}</strong>
    <select :disabled="isAnyOn" :value="fixture" :aria-label="t('tab.fixture')" @change="chooseFixture">
      <option v-for="kind in ['own', 'external'] as const" :key="kind" :value="kind">{{ t(`bench.${kind}`) }}</option>
      <option v-for="count in new Set([...SLOT_COUNTS, Math.max(2, state.slots.length)])" :key="count" :value="count">
        {{ t('slots.count', { count }) }}
      </option>
    </select>
    <button
      v-for="(on, part) in parts"
      :key="part"
      :disabled="isAnyOn"
      :class="{ primary: on }"
      :aria-pressed="on"
      @click="station.act('bench.inspection', { part, on: !on })"
    >
      {{ t(`bench.${part}`) }}
    </button>
    <button
      v-if="state.line.challenge && state.line.challenge.kind !== 'sign-in'"
      class="label"
      @click="station.act('bench.act-as', { role: 'lead' })"
    >
      {{ t('bench.approve') }}
    </button>
    <button
      v-else-if="state.line.job && hasStage('harness')"
      class="label"
      @click="station.act('scan', { text: harnessBarcode(state.line.job.model) })"
    >
      <AppIcon name="scan" />{{ t('sheet.harness', { model: state.line.job.model }) }}
    </button>
    <template v-else-if="offers && hasStage('panel')">
      <button
        v-for="text in [...interrupted, ...offers.serials].slice(0, offers.serials.length)"
        :key="text"
        class="label serial"
        data-testid="label"
        :title="t('bench.labels')"
        @click="station.act('scan', { text })"
      >
        <AppIcon name="scan" />{{ text }}
      </button>
      <label class="row push">
        {{ t('bench.fault') }}
        <select :value="bench.nextFault ?? ''" @change="chooseFault">
          <option value="">{{ t('bench.no-fault') }}</option>
          <option v-for="fault in offers.faults" :key="fault" :value="fault">{{ faultName(fault) }}</option>
        </select>
      </label>
    </template>
    <span v-if="violation" class="fail">{{ t('bench.referee', { rule: violation }) }}</span>
    <button
      v-if="!state.externalPower"
      class="stop"
      :class="{ no: bench.emergencyStop }"
      :aria-pressed="bench.emergencyStop"
      @click="station.act('bench.emergency-stop', { pressed: !bench.emergencyStop })"
    >
      {{ t('bench.emergency-stop') }}
    </button>
  </aside>
</template>

<style scoped>
aside {
  height: 3.1rem;
  padding: 0 0.8rem;
  overflow: hidden;
  border-top: 1px solid #4a3a75;
  background: var(--simulated-fill);
  font-size: 0.9rem;
  white-space: nowrap;
}

strong {
  color: var(--simulated);
}

.stop:not(label + *) {
  margin-left: auto;
}

.label {
  border-color: transparent;
  background: #f1f1ea;
  color: #14181d;
}

/* The emergency stop must stay on a narrow screen. */
@media (width < 1200px) {
  .serial + .serial + .serial {
    display: none;
  }
}
</style>
