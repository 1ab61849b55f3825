<script setup lang="ts">
import { computed } from 'vue';
import { mayActAs } from '../../app/people/person.ts';
import icon from '../assets/icon.svg';
import { useStation, useStationState } from '../connection/station.ts';
import { t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import LanguagePicker from './LanguagePicker.vue';
import { page, PAGES, type PageName } from './pages.ts';

defineProps<{ withoutPages?: boolean }>();
const station = useStation();
const state = useStationState();
const menu = computed(() =>
  (Object.keys(PAGES) as PageName[]).filter(
    (name) => !PAGES[name].role || mayActAs(state.value.line.person?.role, PAGES[name].role),
  ),
);
const POWER = {
  off: { icon: 'pass', tone: 'pass' },
  on: { icon: 'power', tone: 'live' },
  locked: { icon: 'lock', tone: 'live' },
  unknown: { icon: 'waiting', tone: 'quiet' },
} as const;
</script>

<template>
  <header class="row no-print">
    <img :src="icon" alt="" />
    <div class="title">
      <strong>{{ t('app.name') }}</strong>
      <span class="quiet">{{ state.name }}</span>
    </div>
    <span v-if="state.simulated" class="tag simulated">{{ t('app.simulated') }}</span>
    <nav v-if="!withoutPages" class="row">
      <button
        v-for="name in menu"
        :key="name"
        :aria-current="page === name"
        :disabled="station.holdsOperator && !station.shown?.ageing && name !== 'test'"
        @click="page = name"
      >
        {{ t(`page.${name}`) }}
      </button>
    </nav>
    <span class="push" />
    <button v-if="state.kiosk" @click="station.act('kiosk.leave', {})">{{ t('kiosk.leave') }}</button>
    <LanguagePicker />
    <button
      v-if="state.line.person"
      class="person"
      data-testid="person"
      :disabled="state.slots.some(({ busy, ageing }) => busy && !ageing)"
      @click="station.act('sign-out', {})"
    >
      <AppIcon name="person" /><span>{{ state.line.person.name }}</span
      ><small class="quiet">{{ t('command.sign-out') }}</small>
    </button>
    <span
      v-if="state.hasFixture && station.shown"
      class="tag power"
      :class="POWER[state.power.state].tone"
      data-testid="power"
    >
      <AppIcon :name="POWER[state.power.state].icon" />{{
        t(state.externalPower && state.power.state === 'off' ? 'external.off' : `power.${state.power.state}`)
      }}
    </span>
  </header>
</template>

<style scoped>
header {
  height: 3.4rem;
  padding: 0 0.8rem;
  border-bottom: 1px solid var(--rule);
  background: var(--card);
}

img {
  height: 2.3rem;
}

.title {
  display: grid;
  max-width: 11rem;
  line-height: 1.15;
  white-space: nowrap;
}

.title span {
  overflow: hidden;
  font-size: 0.8rem;
  text-overflow: ellipsis;
}

nav {
  gap: 0;
  align-self: stretch;
}

nav button {
  height: 100%;
  padding: 0 0.7rem;
  border: 0;
  border-radius: 0;
  background: none;
  color: var(--quiet);
}

nav [aria-current='true'] {
  box-shadow: inset 0 -3px var(--accent);
  color: var(--ink);
}

.person span {
  max-width: 8rem;
  overflow: hidden;
  text-overflow: ellipsis;
}

.power {
  justify-content: center;
  min-width: 15rem;
  padding: 0.4rem 0.9rem;
  font-size: 1rem;
}

.live {
  border-color: transparent;
  background: var(--error-fill);
  color: #1a1300;
}
</style>
