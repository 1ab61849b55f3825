<script setup lang="ts">
import { onUnmounted, ref, shallowRef } from 'vue';
import type { BusEvent } from '../../app/bring-up/bus-log.ts';
import { useStation } from '../connection/station.ts';
import { t } from '../text/text.ts';
import { toHex } from './hex-text.ts';

const REFRESH_MS = 400;

const station = useStation();
const events = shallowRef<BusEvent[]>([]);
const polling = ref(false);

const timer = setInterval(async () => {
  events.value = (await station.call('console.bus-log', { polling: polling.value, ...station.here }))?.value ?? [];
}, REFRESH_MS);
onUnmounted(() => clearInterval(timer));
</script>

<template>
  <section class="card stack">
    <div class="row">
      <h2>{{ t('console.bus-log') }}</h2>
      <label class="row push quiet"><input v-model="polling" type="checkbox" />{{ t('console.polling') }}</label>
    </div>
    <div class="scroll" tabindex="0">
      <table data-testid="bus-log">
        <tbody>
          <tr v-for="(event, index) in events" :key="index">
            <td class="quiet">{{ (event.t / 1000).toFixed(3) }} s</td>
            <td class="quiet">{{ event.bus }}</td>
            <td>0x{{ toHex([event.address]) }}</td>
            <td>{{ toHex(event.write) }}{{ event.read.length > 0 ? ` → ${toHex(event.read)}` : '' }}</td>
            <td :class="event.error ? 'error' : 'pass'">{{ event.error ?? 'ACK' }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>
