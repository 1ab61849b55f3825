<script setup lang="ts">
import { computed, ref } from 'vue';
import { useQuery } from '../connection/query.ts';
import { useStationState } from '../connection/station.ts';
import { withEntry, type Bag } from '../settings/schema.ts';
import { t } from '../text/text.ts';
import DevicePicker from './DevicePicker.vue';
import DeviceRow from './DeviceRow.vue';
import { useGuide } from './guide.ts';
import StepFrame from './StepFrame.vue';

const IN_BROWSER = 'browser';

const state = useStationState();
const { written, draft, fixture, save, keep } = useGuide();
const { data: found, reload, waiting } = useQuery('devices.find', () => ({}));
const isExternal = computed(() => fixture.value?.kind === 'external');
const bagAt = (key: string) => written.value[key] as Bag | undefined;

/** The simulated bench has a probe unless it is told not to. */
const probe = computed(() => {
  if (!state.value.simulated) return bagAt('probe');
  return bagAt('simulator')?.probe === false ? undefined : (bagAt('probe') ?? { serialPort: 'simulated' });
});
const ports = computed(() =>
  (found.value?.ports ?? []).map(({ path, about, isProbe }) => ({
    value: path,
    text: `${isProbe ? 'CA-410' : about} ${path}`.trim(),
  })),
);
const pickProbe = (serialPort?: string) =>
  save({
    probe: serialPort ? { ...bagAt('probe'), serialPort } : null,
    ...(state.value.simulated && { simulator: withEntry(bagAt('simulator'), 'probe', serialPort ? undefined : false) }),
  });

const buses = computed(() => (fixture.value?.buses ?? {}) as Record<string, Bag | undefined>);
const sides = computed(() => (isExternal.value ? (['panel'] as const) : (['fixture', 'panel'] as const)));
const placeOf = (bus: Bag) => [bus.adapter, bus.bus ?? bus.serialNumber].join(' ').trim();
const adapters = computed(() =>
  (found.value?.adapters ?? []).map(({ name, settings }) => ({ value: placeOf(settings), text: name })),
);

function pickAdapter(side: string, place?: string) {
  const adapter = found.value?.adapters.find(({ settings }) => placeOf(settings) === place)?.settings;
  const next = { ...fixture.value, buses: withEntry(buses.value, side, adapter) };
  return isExternal.value ? save({ fixture: { ...next, buses: adapter && next.buses } }) : keep('fixture', next);
}

const displays = computed(
  () =>
    found.value?.displays?.map(({ name, width, height, isOperators }) => ({
      value: name,
      text: `${name} (${isOperators ? t('setup.this-screen') : `${width}×${height}`})`,
      disabled: isOperators,
    })) ?? [{ value: IN_BROWSER, text: t('setup.browser-window') }],
);
const display = computed(() => {
  const named = written.value.displayName ?? written.value.display;
  if (fixture.value?.patterns === 'tester') return undefined;
  if (found.value?.displays !== null) return named === undefined ? undefined : String(named);
  return !isExternal.value || named !== undefined || fixture.value?.patterns === 'station' ? IN_BROWSER : undefined;
});
const pickDisplay = (name?: string) =>
  save({
    ...{ display: null, displayName: name === IN_BROWSER ? null : (name ?? null) },
    ...(isExternal.value && { fixture: { ...fixture.value, patterns: name === IN_BROWSER ? 'station' : undefined } }),
  });
const patternPage = `pattern.html${location.search}`;

/** Another station's printer lends its port and outcomes, and never its address. */
const printerHost = ref(String(bagAt('printer')?.host ?? ''));
const printer = computed(() => {
  const host = printerHost.value.trim();
  return host ? { ...(bagAt('printer') ?? (draft.value.printer as Bag | undefined)), host } : undefined;
});
</script>

<template>
  <StepFrame
    :title="t('setup.devices')"
    :hint="t('setup.devices-hint')"
    :blocked="!isExternal && !(buses.fixture && buses.panel)"
    :save="() => save({ printer: printer ?? null })"
  >
    <DeviceRow
      v-slot="{ id }"
      :title="t('setup.probe')"
      :about="t('setup.probe-about')"
      device="probe"
      :settings="probe"
    >
      <DevicePicker :id="id" :value="probe && String(probe.serialPort)" :options="ports" @pick="pickProbe" />
    </DeviceRow>
    <DeviceRow
      v-for="side in sides"
      :key="side"
      v-slot="{ id }"
      :title="t(`setup.adapter-${side}`)"
      :about="t(isExternal ? 'setup.adapter-about' : 'setup.adapter-needed')"
      device="adapter"
      :settings="buses[side]"
    >
      <DevicePicker
        :id="id"
        :value="buses[side] && placeOf(buses[side])"
        :options="adapters"
        @pick="pickAdapter(side, $event)"
      />
    </DeviceRow>
    <DeviceRow
      v-slot="{ id }"
      :title="t('setup.display')"
      :about="t(isExternal ? 'setup.display-about' : 'setup.display-needed')"
      device="display"
      :settings="display && { display }"
    >
      <div class="stack">
        <DevicePicker :id="id" :value="display" :options="displays" @pick="pickDisplay" />
        <a v-if="display === IN_BROWSER" :href="patternPage" target="_blank" class="running">{{
          t('setup.open-window')
        }}</a>
      </div>
    </DeviceRow>
    <DeviceRow
      v-slot="{ id }"
      :title="t('setup.printer')"
      :about="t('setup.printer-about')"
      device="printer"
      :settings="printer"
    >
      <input :id="id" v-model="printerHost" :placeholder="t('setup.printer-host')" maxlength="200" data-takes-scans />
    </DeviceRow>
    <div class="row">
      <button :disabled="waiting" @click="reload">{{ t('setup.look-again') }}</button>
      <small v-for="trouble in found?.troubles" :key="trouble" class="error">{{ trouble }}</small>
    </div>
  </StepFrame>
</template>
