<script setup lang="ts">
import { computed, ref } from 'vue';
import { mayActAs } from '../../app/people/person.ts';
import BarcodeSheet from '../barcodes/BarcodeSheet.vue';
import { useStation, useStationState } from '../connection/station.ts';
import PeopleEditor from '../people/PeopleEditor.vue';
import SlotPicker from '../widgets/SlotPicker.vue';
import SubTabs from '../widgets/SubTabs.vue';
import { t } from '../text/text.ts';
import AuditList from './AuditList.vue';
import ListImport from './ListImport.vue';
import PanelRecord from './PanelRecord.vue';
import RecordsCard from './RecordsCard.vue';

const TABS = {
  barcodes: BarcodeSheet,
  lists: ListImport,
  panels: PanelRecord,
  people: PeopleEditor,
  audit: AuditList,
  records: RecordsCard,
};
const station = useStation();
const state = useStationState();
const isLead = computed(() => mayActAs(state.value.line.person?.role, 'lead'));
const tab = ref<keyof typeof TABS>('barcodes');
</script>

<template>
  <div class="page tabbed">
    <SubTabs
      v-model="tab"
      :names="isLead ? ['barcodes', 'lists', 'panels', 'people', 'audit', 'records'] : ['barcodes']"
    >
      <span class="push" />
      <SlotPicker />
      <template v-if="state.line.stage === 'panel'">
        <span class="quiet">{{ t('harness.insertions', { count: state.line.insertions }) }}</span>
        <button v-if="isLead" @click="station.act('harness.replaced', station.here)">
          {{ t('audit.harness-replaced') }}
        </button>
        <button @click="station.act('label.reprint', {})">{{ t('command.reprint') }}</button>
      </template>
    </SubTabs>
    <component :is="TABS[tab]" />
  </div>
</template>
