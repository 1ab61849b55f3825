<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import { useQuery } from '../connection/query.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { causeText, dateTime, t } from '../text/text.ts';

defineEmits<{ open: [id: string] }>();
const text = ref('');
const field = useTemplateRef('field');
const { data: runs } = useQuery('run.search', () => ({ text: text.value }));
// With the focus here, a scan searches instead of starting a run.
onMounted(() => field.value?.focus());
</script>

<template>
  <section class="card stack">
    <input
      ref="field"
      v-model="text"
      class="serial"
      data-takes-scans
      maxlength="200"
      :placeholder="t('search.hint')"
      :aria-label="t('search.hint')"
      @keydown.enter="field?.select()"
    />
    <p v-if="runs?.length === 0" class="quiet">{{ t('search.none') }}</p>
    <div class="scroll">
      <table data-testid="found">
        <tbody>
          <tr v-for="run in runs" :key="run.id">
            <td>
              <button class="serial" @click="$emit('open', run.id)">{{ run.serial }}</button>
            </td>
            <td>{{ run.model }}</td>
            <td class="quiet">{{ dateTime(run.startedAt, run.shift.timeZone) }}</td>
            <td class="quiet">{{ t('test.attempt', { attempt: run.attempt }) }}</td>
            <th scope="row" :class="run.outcome"><AppIcon :name="run.outcome" /> {{ t(`outcome.${run.outcome}`) }}</th>
            <td>
              <span v-if="run.externalPower" class="tag error">{{ t('external.short') }}</span> {{ causeText(run) }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>
