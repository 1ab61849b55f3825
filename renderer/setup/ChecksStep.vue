<script setup lang="ts">
import { computed } from 'vue';
import type { Way } from '../../app/external/recipe.ts';
import LightBoxCard from '../bring-up/LightBoxCard.vue';
import { useStationState } from '../connection/station.ts';
import NotChecked from '../run/NotChecked.vue';
import { withEntry, type Bag } from '../settings/schema.ts';
import { nameOf, t } from '../text/text.ts';
import { useGuide } from './guide.ts';
import StepFrame from './StepFrame.vue';

const state = useStationState();
const { facts, fixture, written, settings, save } = useGuide();
const namesIn = (key: string) => (fixture.value?.[key] ?? []) as string[];
const isMade = (way: Way) => way === 'made' || way === 'typed';
const lacksPart = (way: Way) => way === 'no-adapter' || way === 'no-chip';
const valueOf = (event: Event) => (event.target as HTMLSelectElement).value;

/** The usual recipe's steps first. */
const rows = computed(() =>
  (facts.value?.steps ?? [])
    .map((row) => ({ ...row, isUsual: row.recipes.includes(state.value.defaultRecipe) }))
    .sort((a, b) => Number(b.isUsual) - Number(a.isUsual)),
);

function toggle(name: string, way: Way) {
  // Two models may make a step of one name in different ways, and a name goes in one list only.
  const listed = (key: string, isIn: boolean) => {
    const names = [...namesIn(key).filter((one) => one !== name), ...(isIn ? [name] : [])];
    return names.length > 0 ? names : undefined;
  };
  const typed = withEntry(fixture.value, 'typed', listed('typed', way === 'not-typed'));
  return save({ fixture: withEntry(typed, 'leaveOut', listed('leaveOut', way === 'made')) });
}

const chipOf = (model: string) => (written.value.vcomChips as Bag | undefined)?.[model] ?? '';
</script>

<template>
  <StepFrame :title="t('setup.checks')" :hint="t('setup.checks-hint')" :blocked="state.power.state === 'on'">
    <LightBoxCard v-if="facts?.needsLightBox" :class="{ due: !state.lightBox }" />
    <table>
      <tbody>
        <tr v-for="{ name, way, models, recipes, isUsual } in rows" :key="`${name} ${models}`" :data-step="name">
          <th scope="row">
            <label class="row">
              <input
                type="checkbox"
                :checked="isMade(way)"
                :disabled="lacksPart(way)"
                @click.prevent="toggle(name, way)"
              />
              {{ nameOf('step', name) }} <small v-if="!isUsual" class="quiet">{{ recipes.join(', ') }}</small>
            </label>
          </th>
          <td :class="isMade(way) ? 'pass' : 'error'">{{ t(`setup.way-${way}`) }}</td>
          <td class="quiet">{{ models.length < state.models.length ? models.join(', ') : '' }}</td>
        </tr>
      </tbody>
    </table>
    <div class="row wrap form">
      <label v-if="namesIn('typed').length > 0" class="field">
        {{ t('setting.currentUnit') }}
        <select
          :value="fixture?.currentUnit ?? 'A'"
          @change="save({ fixture: { ...fixture, currentUnit: valueOf($event) } })"
        >
          <option>A</option>
          <option>mA</option>
        </select>
      </label>
      <label v-for="model in facts?.tuned" :key="model" class="field">
        {{ t('setup.vcom-chip', { model }) }}
        <select
          :value="chipOf(model)"
          @change="save({ vcomChips: withEntry(written.vcomChips, model, valueOf($event) || undefined) })"
        >
          <option value="">{{ t('setup.unknown') }}</option>
          <option v-for="chip in settings?.vcomChips" :key="chip">{{ chip }}</option>
        </select>
      </label>
    </div>
    <NotChecked :checks="facts?.neverMade ?? []" class="quiet" />
  </StepFrame>
</template>

<style scoped>
th,
td {
  padding-block: 0.2rem;
}

.due {
  border-color: var(--error);
}
</style>
