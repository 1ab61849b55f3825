<script setup lang="ts">
import { ref } from 'vue';
import { useQuery } from '../connection/query.ts';
import { useStation } from '../connection/station.ts';
import { t } from '../text/text.ts';

const station = useStation();
const containing = ref('');
const reason = ref('');
const { data: holds, reload } = useQuery('hold.list', () => ({ containing: containing.value }));

const release = (serial: string, list: string) =>
  station.act('hold.release', { serial, list, reason: reason.value }).then(reload);
</script>

<template>
  <section class="card stack">
    <h2>{{ t('holds.title', { count: holds?.total ?? 0 }) }}</h2>
    <div class="row form">
      <label class="field"
        >{{ t('column.serial') }}<input v-model="containing" data-takes-scans maxlength="64"
      /></label>
      <label class="field grow">{{ t('holds.reason') }}<input v-model="reason" maxlength="200" /></label>
    </div>
    <div class="scroll">
      <table>
        <tbody>
          <tr v-for="{ serial, list } in holds?.rows" :key="`${serial} ${list}`">
            <td class="serial">{{ serial }}</td>
            <td class="quiet">{{ list }}</td>
            <td class="number">
              <button @click="release(serial, list)">{{ t('holds.release') }}</button>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>
