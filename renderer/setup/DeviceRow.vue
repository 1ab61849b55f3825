<script setup lang="ts">
import { ref, shallowRef, useId, watch } from 'vue';
import type { ArgsOf } from '../../app/api/api.ts';
import type { Check } from '../../app/bring-up/check.ts';
import type { TestedDevice } from '../../app/setup/devices.ts';
import { useStation } from '../connection/station.ts';
import { t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { useGuide } from './guide.ts';

/** Without `settings` there is nothing to test. */
const props = defineProps<{ title: string; about: string; device: TestedDevice; settings: unknown }>();
const station = useStation();
const { isSaving } = useGuide();
const id = useId();
const result = shallowRef<Check>();
const working = ref(false);
watch(
  () => JSON.stringify(props.settings),
  () => (result.value = undefined),
);

async function test() {
  const { device, settings } = props;
  working.value = true;
  const reply = await station.act('devices.test', { device, settings } as ArgsOf<'devices.test'>);
  // It speaks only for the device that was tested.
  result.value = JSON.stringify(settings) === JSON.stringify(props.settings) ? reply?.value : undefined;
  working.value = false;
}
</script>

<template>
  <div class="device" role="group" :aria-labelledby="`${id}-title`">
    <div>
      <label :id="`${id}-title`" :for="id"
        ><strong>{{ title }}</strong></label
      >
      <p class="quiet about">{{ about }}</p>
    </div>
    <slot :id="id" />
    <button :disabled="!settings || working || isSaving" @click="test">
      {{ t(working ? 'setup.testing' : 'setup.test') }}
    </button>
    <p v-if="result" class="result" :class="result.ok ? 'pass' : 'error'" role="status">
      <AppIcon :name="result.ok ? 'pass' : 'error'" /> {{ result.detail }}
    </p>
  </div>
</template>

<style scoped>
.device {
  display: grid;
  grid-template-columns: minmax(0, 1.3fr) minmax(0, 1fr) 7rem;
  gap: 0.3rem 1rem;
  align-items: center;
  padding-bottom: 0.7rem;
  border-bottom: 1px solid var(--rule);
}

.about {
  font-size: 0.9rem;
}

.result {
  grid-column: 1 / -1;
}
</style>
