<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import type { Check } from '../../app/bring-up/check.ts';
import { useStation, useStationState } from '../connection/station.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { t } from '../text/text.ts';

const station = useStation();
const state = useStationState();
const checks = shallowRef<Check[]>([]);
const working = ref(false);

async function examine() {
  working.value = true;
  checks.value = (await station.act('doctor', station.here))?.value ?? [];
  working.value = false;
}
</script>

<template>
  <section class="card stack">
    <div class="row">
      <h2>{{ t('doctor.title') }}</h2>
      <button class="push primary" :disabled="working || state.power.state === 'on'" @click="examine">
        {{ t('doctor.run') }}
      </button>
    </div>
    <p v-if="checks.length === 0" class="quiet">{{ t('doctor.hint') }}</p>
    <div v-else class="scroll" tabindex="0">
      <table data-testid="checks">
        <tbody>
          <tr v-for="{ device, ok, detail } in checks" :key="device">
            <th scope="row"><AppIcon :name="ok ? 'pass' : 'error'" :class="ok ? 'pass' : 'error'" /> {{ device }}</th>
            <td :class="ok ? 'quiet' : 'error'">{{ detail }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>
