<script setup lang="ts">
import { computed } from 'vue';
import { useQuery } from '../connection/query.ts';
import { useStationState } from '../connection/station.ts';
import { withEntry, type Bag } from '../settings/schema.ts';
import { nameOf, say, t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { useGuide } from './guide.ts';
import StepFrame from './StepFrame.vue';

const state = useStationState();
const { written, save } = useGuide();
const { data: found, reload } = useQuery('devices.find', () => ({}));
const scan = computed(() => state.value.setup?.testScan);
const scanner = computed(() => (written.value.scanner ?? {}) as Bag);
const ports = computed(
  () => new Set([...(found.value?.ports.map(({ path }) => path) ?? []), scanner.value.serialPort].filter(Boolean)),
);

async function set(key: string, event: Event) {
  const field = event.target as HTMLInputElement;
  // A field with the focus would take the scan's first keys.
  field.blur();
  await save({
    scanner: withEntry(scanner.value, key, (field.type === 'checkbox' ? field.checked : field.value) || undefined),
  });
}
</script>

<template>
  <StepFrame :title="t('setup.scan')" :hint="t('setup.scan-hint')" :next="scan?.label ? undefined : t('setup.skip')">
    <div class="card stack result" role="status" data-testid="test-scan">
      <p v-if="!scan" class="quiet"><AppIcon name="scan" /> {{ t('setup.scan-waiting') }}</p>
      <template v-else>
        <p v-if="scan.label" class="pass">
          <AppIcon name="pass" /> {{ nameOf('label-kind', scan.label.kind) }}:
          <span class="serial">{{ scan.label.id }}</span>
        </p>
        <small v-else-if="scan.problem" class="error"><AppIcon name="error" /> {{ say(scan.problem) }}</small>
        <small class="quiet serial">{{ t('setup.scan-raw', { raw: scan.raw }) }}</small>
      </template>
    </div>
    <label class="row">
      <input type="checkbox" :checked="Boolean(scanner.physicalKeys)" @change="set('physicalKeys', $event)" />
      {{ t('setup.scan-layout') }}
    </label>
    <div class="row form">
      <label class="field">
        {{ t('setup.scan-port') }}
        <select :value="scanner.serialPort ?? ''" @change="set('serialPort', $event)">
          <option value="">{{ t('setup.scan-keyboard') }}</option>
          <option v-for="port in ports" :key="String(port)">{{ port }}</option>
        </select>
      </label>
      <button @click="reload">{{ t('setup.look-again') }}</button>
    </div>
  </StepFrame>
</template>

<style scoped>
.result {
  align-items: center;
  justify-content: center;
  min-height: 11rem;
  font-size: 1.8rem;
  overflow-wrap: anywhere;
  text-align: center;
}

small {
  font-size: 1.1rem;
}
</style>
