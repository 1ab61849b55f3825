<script setup lang="ts">
import { computed, reactive } from 'vue';
import { message } from '../../app/text/message.ts';
import { useStation, useStationState } from '../connection/station.ts';
import PanelPicture from '../run/PanelPicture.vue';
import RailReadings from '../run/RailReadings.vue';
import { say, t } from '../text/text.ts';
import SlotPicker from '../widgets/SlotPicker.vue';
import { parseHex } from './hex-text.ts';

const station = useStation();
const state = useStationState();
const bench = computed(() => state.value.console);
const raw = reactive({ address: '', write: '', read: 0 });

function transfer() {
  const [address, ...extra] = parseHex(raw.address) ?? [];
  const write = parseHex(raw.write);
  if (address === undefined || extra.length > 0 || !write) station.problem = message('console.hex');
  else void station.act('console.transfer', { address, write, read: raw.read || 0, ...station.here });
}
</script>

<template>
  <section class="card stack">
    <div class="row">
      <h2>{{ t('console.title') }}</h2>
      <SlotPicker />
      <strong>{{ state.line.job?.model }}</strong>
      <button
        class="push primary"
        :disabled="state.power.state !== 'off'"
        @click="station.act('console.power-up', station.here)"
      >
        {{ t('step.power-up') }}
      </button>
      <button :disabled="!bench?.live" @click="station.act('console.power-down', station.here)">
        {{ t('step.power-down') }}
      </button>
    </div>
    <p v-if="bench?.interruption" class="error">{{ say(bench.interruption) }}</p>
    <div class="view">
      <PanelPicture :shown="bench?.live ? bench.shown : null" :bench="state.bench" />
      <RailReadings :rails="bench?.rails ?? {}" />
    </div>
    <fieldset class="stack" :disabled="!bench?.ready">
      <label class="field">
        {{ t('console.pattern') }}
        <select
          :value="bench?.shown?.name"
          @change="
            station.act('console.pattern', { name: ($event.target as HTMLSelectElement).value, ...station.here })
          "
        >
          <option v-for="name in bench?.patterns" :key="name">{{ name }}</option>
        </select>
      </label>
      <p v-if="bench?.shown?.pattern.kind === 'signal-check'" class="quiet">{{ t('console.signal-check') }}</p>
      <div class="row wrap">
        <button
          v-for="name in bench?.commands"
          :key="name"
          @click="station.act('console.command', { name, ...station.here })"
        >
          {{ name }}
        </button>
      </div>
      <form class="row form" @submit.prevent="transfer">
        <label class="field">{{ t('console.address') }}<input v-model="raw.address" size="6" placeholder="70" /></label>
        <label class="field grow">{{ t('console.write') }}<input v-model="raw.write" placeholder="26 38 65" /></label>
        <label class="field">{{ t('console.read') }}<input v-model="raw.read" type="number" min="0" max="32" /></label>
        <button>{{ t('console.send') }}</button>
      </form>
      <p class="quiet">{{ t('console.raw-warning') }}</p>
    </fieldset>
  </section>
</template>

<style scoped>
.view {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr) 19rem;
  gap: 1rem;
}
</style>
