<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Verification } from '../../app/backups/backups.ts';
import { useQuery } from '../connection/query.ts';
import { useStation, useStationState } from '../connection/station.ts';
import { download } from '../connection/download.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { dateTime, say, t } from '../text/text.ts';

const station = useStation();
const state = useStationState();
const { data: status, reload } = useQuery('records.status', () => ({}));
const verified = ref<Verification>();
const working = computed(() => state.value.taskPercent !== null);
watch(() => state.value.receivers.map(({ parked }) => parked).join(), reload);

async function verify() {
  verified.value = undefined;
  verified.value = (await station.act('records.verify', {}))?.value;
}
</script>

<template>
  <div class="stack scroll">
    <section class="card stack" data-testid="records">
      <h2>{{ t('records.title') }}</h2>
      <div class="row">
        <button :disabled="working" @click="station.act('records.backup', {}).then(reload)">
          {{ t('records.back-up') }}
        </button>
        <button :disabled="working" @click="verify">{{ t('records.verify') }}</button>
        <button :disabled="working" @click="station.act('records.support', {}).then(download)">
          <AppIcon name="save" />{{ t('records.support') }}
        </button>
        <template v-if="state.taskPercent !== null">
          <progress :value="state.taskPercent" max="100" :aria-label="t('report.working')" />
          <button @click="station.act('report.cancel', {})">{{ t('command.cancel') }}</button>
        </template>
      </div>
      <p v-if="status?.lastBackup">
        {{ t('records.last-backup', { when: dateTime(status.lastBackup.at, state.timeZone) }) }}
        <span class="quiet long">{{ status.lastBackup.file }}</span>
      </p>
      <p v-else>{{ t('records.no-backup') }}</p>
      <p v-if="status?.lastBackup?.problem" class="fail">{{ say(status.lastBackup.problem) }}</p>
      <p v-if="status && !status.backsUpDaily" class="error">{{ t('records.not-daily') }}</p>
      <p v-if="verified?.problem" class="fail"><AppIcon name="fail" /> {{ say(verified.problem) }}</p>
      <p v-else-if="verified">
        <span v-if="verified.breakCount > 0" class="error">
          <AppIcon name="error" />
          {{
            t('records.sound-but', { runs: verified.runs, entries: verified.auditEntries, count: verified.breakCount })
          }}
        </span>
        <span v-else class="pass">
          <AppIcon name="pass" /> {{ t('records.sound', { runs: verified.runs, entries: verified.auditEntries }) }}
        </span>
        <span class="quiet long">{{ t('records.head') }} {{ verified.head }}</span>
      </p>
      <p v-for="({ problem, acceptedAt }, index) in verified?.breaks" :key="index" class="error">
        {{ t('records.break', { when: dateTime(acceptedAt, state.timeZone), detail: say(problem) }) }}
      </p>
    </section>
    <section class="card stack" data-testid="plant">
      <h2>{{ t('setting.plant') }}</h2>
      <p v-if="state.receivers.length === 0" class="quiet">{{ t('records.no-receiver') }}</p>
      <table v-else>
        <thead>
          <tr>
            <th>{{ t('records.receiver') }}</th>
            <th>{{ t('setting.url') }}</th>
            <th class="number">{{ t('shift.unsent') }}</th>
            <th class="number">{{ t('records.parked') }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ kind, address, sending, backlog, parked } in state.receivers" :key="kind">
            <th scope="row">{{ t(`receiver.${kind}`) }}</th>
            <td>{{ address }}</td>
            <td class="number">{{ sending ? backlog : t('records.not-sending') }}</td>
            <td class="number" :class="{ fail: parked > 0 }">{{ parked }}</td>
          </tr>
        </tbody>
      </table>
      <template v-if="status?.parked.length">
        <div class="row">
          <h2>{{ t('records.parked') }}</h2>
          <button class="push" @click="station.act('plant.retry', {})">{{ t('records.retry') }}</button>
        </div>
        <table>
          <tbody>
            <tr v-for="{ kind, id, serial, attempt, reason } in status.parked" :key="kind + id">
              <td class="serial">{{ serial }}</td>
              <td>{{ t('test.attempt', { attempt }) }}</td>
              <td>{{ t(`receiver.${kind}`) }}</td>
              <td>{{ reason }}</td>
            </tr>
          </tbody>
        </table>
      </template>
    </section>
  </div>
</template>

<style scoped>
.card {
  flex: none;
}

.long {
  display: block;
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
