<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import type { ResultOf } from '../../app/api/api.ts';
import { LIST_KINDS, MAX_LIST_BYTES, type ListKind } from '../../app/lists/list.ts';
import { useStation } from '../connection/station.ts';
import { readChosenFile } from '../connection/upload.ts';
import { say, t } from '../text/text.ts';
import HoldList from './HoldList.vue';
import ListAccount from './ListAccount.vue';

const station = useStation();
const kind = ref<ListKind>('packing');
const file = shallowRef<{ name: string; base64: string }>();
const preview = shallowRef<ResultOf<'list.import'>>();
const working = ref(false);
const imported = shallowRef<ResultOf<'list.import'>>();

async function choose(event: Event) {
  if (!(event.target as HTMLInputElement).files?.length) return;
  file.value = imported.value = undefined;
  file.value = await readChosenFile(event, MAX_LIST_BYTES);
}

const send = async (preview: boolean) =>
  file.value && (await station.act('list.import', { ...file.value, kind: kind.value, preview }))?.value;

/** One at a time, and only the latest is shown, so that Import never takes another file than the one on the screen. */
let reading = Promise.resolve();
watch([file, kind], (_now, _before, onCleanup) => {
  let isLatest = true;
  onCleanup(() => (isLatest = false));
  preview.value = undefined;
  working.value = file.value !== undefined;
  reading = reading.then(async () => {
    const read = isLatest ? await send(true) : undefined;
    if (!isLatest) return;
    preview.value = read;
    working.value = false;
  });
});

async function confirm() {
  working.value = true;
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
          >{{ t('lists.file')
          }}<input type="file" accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.xlsb,.ods,.xml,.htm,.html" @change="choose"
        /></label>
        <button class="primary" :disabled="working || !preview || preview.problems.length > 0" @click="confirm">
          {{ t('lists.import') }}
        </button>
      </div>
      <p v-if="working" class="quiet" role="status">{{ t('report.working') }}</p>
      <template v-if="!file && imported">
        <p class="pass" role="status">{{ t('lists.imported', { count: imported.total }) }}</p>
        <p v-for="(warning, index) in imported.warnings" :key="index" class="error" role="alert">{{ say(warning) }}</p>
      </template>
      <div v-if="preview" class="scroll stack" tabindex="0" data-testid="preview">
        <strong>{{ t('lists.preview', { file: file?.name ?? '', count: preview.total }) }}</strong>
        <ListAccount :account="{ ...preview, warnings: preview.cautions }" />
        <table v-if="preview.rows.length > 0">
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
