<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import type { ResultOf } from '../../app/api/api.ts';
import { LIST_KINDS, MAX_LIST_BYTES, type ListKind } from '../../app/lists/list.ts';
import { message } from '../../app/text/message.ts';
import { useStation } from '../connection/station.ts';
import { say, t } from '../text/text.ts';
import HoldList from './HoldList.vue';

const station = useStation();
const kind = ref<ListKind>('packing');
const file = shallowRef<{ name: string; base64: string }>();
const preview = shallowRef<ResultOf<'list.import'>>();
const imported = shallowRef<ResultOf<'list.import'>>();

function choose(event: Event) {
  const input = event.target as HTMLInputElement;
  const chosen = input.files?.[0];
  if (!chosen) return;
  input.value = '';
  if (chosen.size > MAX_LIST_BYTES)
    return void (station.problem = message('file.too-large', { file: chosen.name, megabytes: MAX_LIST_BYTES / 1e6 }));
  const reader = new FileReader();
  reader.onload = () => (file.value = { name: chosen.name, base64: String(reader.result).split('base64,')[1] ?? '' });
  reader.readAsDataURL(chosen);
}

const send = async (preview: boolean) =>
  file.value && (await station.act('list.import', { ...file.value, kind: kind.value, preview }))?.value;

watch([file, kind], async () => {
  preview.value = undefined;
  preview.value = await send(true);
});

async function confirm() {
  imported.value = await send(false);
  file.value = undefined;
}
</script>

<template>
  <div class="columns">
    <section class="card stack">
      <div class="row form">
        <label class="field">
          {{ t('lists.kind') }}
          <select v-model="kind">
            <option v-for="name in LIST_KINDS" :key="name" :value="name">{{ t(`lists.${name}`) }}</option>
          </select>
        </label>
        <label class="field grow"
          >{{ t('lists.file') }}<input type="file" accept=".csv,.tsv,.txt,.xlsx" @change="choose"
        /></label>
        <button class="primary" :disabled="!preview || preview.problems.length > 0" @click="confirm">
          {{ t('lists.import') }}
        </button>
      </div>
      <template v-if="!file && imported">
        <p class="pass" role="status">{{ t('lists.imported', { count: imported.total }) }}</p>
        <p v-for="(warning, index) in imported.warnings" :key="index" class="error" role="alert">{{ say(warning) }}</p>
      </template>
      <div v-if="preview" class="scroll stack" tabindex="0" data-testid="preview">
        <strong>{{ t('lists.preview', { file: file?.name ?? '', count: preview.total }) }}</strong>
        <p v-for="{ row, reason } in preview.problems" :key="row" class="error">
          {{ t('lists.row', { row }) }} {{ say(reason) }}
        </p>
        <table>
          <thead>
            <tr>
              <th>{{ t('column.serial') }}</th>
              <th>{{ t('carton.name') }}</th>
              <th>{{ t('column.model') }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ serial, carton, model } in preview.rows" :key="serial">
              <td class="serial">{{ serial }}</td>
              <td>{{ carton }}</td>
              <td>{{ model }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </section>
    <HoldList :key="String(file?.name)" />
  </div>
</template>
