<script setup lang="ts">
import { shallowRef } from 'vue';
import type { ResultOf } from '../../app/api/api.ts';
import { useStation, useStationState } from '../connection/station.ts';
import { readChosenFile } from '../connection/upload.ts';
import FirstEngineer from '../people/FirstEngineer.vue';
import { say, t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { useGuide } from './guide.ts';
import StepFrame from './StepFrame.vue';

const MOST_BYTES = 10e6;

const station = useStation();
const state = useStationState();
const { written, save, reload, isEngineer } = useGuide();
const imported = shallowRef<ResultOf<'settings.import'>>();

async function take(event: Event) {
  const file = await readChosenFile(event, MOST_BYTES);
  imported.value = file && (await station.act('settings.import', file))?.value;
  await reload();
}

const keepLanguage = async () => written.value.language !== undefined || save({ language: state.value.language });
</script>

<template>
  <FirstEngineer v-if="!isEngineer" />
  <StepFrame
    v-else
    :title="t('setup.engineer-is', { name: state.line.person?.name ?? '' })"
    :hint="t('setup.engineer-hint')"
    :save="keepLanguage"
  >
    <div class="card stack">
      <strong>{{ t('setup.import') }}</strong>
      <p class="quiet">{{ t('setup.import-hint') }}</p>
      <input type="file" accept=".zip,.yaml,.yml" :aria-label="t('setup.import')" @change="take" />
      <ul v-if="imported" class="stack" data-testid="imported">
        <li class="pass"><AppIcon name="pass" /> {{ t('setup.imported', { files: imported.files.join(', ') }) }}</li>
        <li v-for="one in imported.toDo" :key="one.key" class="error"><AppIcon name="error" /> {{ say(one) }}</li>
      </ul>
    </div>
  </StepFrame>
</template>
