<script setup lang="ts">
import { computed, nextTick, provide, ref, watch } from 'vue';
import type { FileProblem } from '../../app/files/yaml-file.ts';
import { download } from '../connection/download.ts';
import { useQuery } from '../connection/query.ts';
import { useStation } from '../connection/station.ts';
import SubTabs from '../widgets/SubTabs.vue';
import { t } from '../text/text.ts';
import { hintsFor } from './hints.ts';
import LimitsEditor from './LimitsEditor.vue';
import { REFUSED, saveSettings } from './refused.ts';
import type { Bag, Schema } from './schema.ts';
import SchemaField from './SchemaField.vue';
import WarningList from './WarningList.vue';

const SECTIONS = {
  general: ['name', 'timeZone', 'language', 'earliestLabelDate', 'dataIdentifiers', 'sounds', 'kiosk', 'shifts'],
  rules: ['line', 'goldenPanels', 'calibrations'],
  devices: [
    'display',
    'displayName',
    'settleFrames',
    'lightBoxMaxAgeDays',
    'scanner',
    'probe',
    'oscilloscope',
    'printer',
    'vcomChips',
    'optionLevels',
    'simulator',
  ],
  fixture: ['fixture'],
  checks: ['instruments', 'ambient', 'chamber', 'programs', 'maxRunFilesMB'],
  inspection: ['inspection', 'camera'],
  limits: ['overrides'],
  records: ['reports', 'backup', 'plant'],
};

const station = useStation();
const { data: settings, reload } = useQuery('settings.read', () => ({}));
const tab = ref<keyof typeof SECTIONS>('general');
const draft = ref<Bag>({});
const saved = ref(false);
const refused = ref<FileProblem[]>([]);
provide(REFUSED, refused);
const resetDraft = () => (draft.value = structuredClone(settings.value?.written ?? {}));
// Fresh warnings alone must not cost the engineer what they have typed.
watch(() => JSON.stringify(settings.value?.written), resetDraft);
watch(() => JSON.stringify(station.latest?.warnings.find(({ key }) => key === 'trouble.slips')), reload);

const schemas = computed(() => (settings.value?.schema as Schema | undefined)?.properties ?? {});
const hints = computed(() => hintsFor(settings.value, draft.value));
const changes = computed(() => {
  const differs = (key: string) => JSON.stringify(draft.value[key]) !== JSON.stringify(settings.value?.written[key]);
  return Object.keys(schemas.value)
    .filter(differs)
    .map((key) => [key, draft.value[key] ?? null]);
});

async function revert() {
  refused.value = [];
  await reload();
  resetDraft();
}

async function save() {
  saved.value = await saveSettings(Object.fromEntries(changes.value), refused);
  await (saved.value ? revert() : showFirstRefused());
}

async function showFirstRefused() {
  const [key = ''] = refused.value[0]?.path.split('.') ?? [];
  const names = Object.keys(SECTIONS) as (keyof typeof SECTIONS)[];
  tab.value = names.find((name) => (SECTIONS[name] as string[]).includes(key)) ?? tab.value;
  await nextTick();
  const field = document.querySelector<HTMLElement>('[aria-invalid=true], .refused');
  field?.scrollIntoView({ block: 'center' });
  field?.focus();
}
</script>

<template>
  <div class="page tabbed">
    <SubTabs v-model="tab" :names="Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]">
      <span class="status" role="status" :class="changes.length > 0 ? 'error' : 'pass'">
        {{ changes.length > 0 ? t('settings.unsaved') : saved ? t('settings.saved') : '' }}
      </span>
      <button @click="station.act('setup.step', { step: 'language' })">{{ t('setup.title') }}</button>
      <button @click="station.act('settings.export', {}).then(download)">{{ t('setup.export') }}</button>
      <button @click="revert">{{ t('settings.revert') }}</button>
      <button class="primary" @click="save">{{ t('app.save') }}</button>
    </SubTabs>
    <section v-if="settings" :key="tab" class="card scroll">
      <template v-if="tab === 'limits'">
        <WarningList :warnings="settings.warnings" @accept="station.act('settings.accept-warnings', {})" />
        <LimitsEditor v-model="draft.overrides" :limits="settings.limits" />
      </template>
      <div v-else class="row wrap form">
        <p v-if="tab === 'checks'" class="quiet">{{ t('settings.checks-hint') }}</p>
        <p v-if="draft.slots && (tab === 'devices' || tab === 'fixture')" class="quiet">{{ t('slots.first-only') }}</p>
        <template v-for="key in SECTIONS[tab]" :key="key">
          <SchemaField
            v-if="schemas[key]"
            v-model="draft[key]"
            :name="key"
            :path="key"
            :schema="schemas[key]"
            :hints="hints"
          />
        </template>
      </div>
    </section>
  </div>
</template>

<style scoped>
/* Its text must move no button: it changes between the press on Save and the release. */
.status {
  flex: 1 0 7rem;
  min-width: 0;
  overflow: hidden;
  text-align: right;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
