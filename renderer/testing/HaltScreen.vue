<script setup lang="ts">
import { useStation, useStationState } from '../connection/station.ts';
import { KEYS, useHotkey } from '../scanning/hotkeys.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { say, t } from '../text/text.ts';

const station = useStation();
const state = useStationState();

const switchedOff = () => station.act('tester.switched-off', {});
useHotkey(KEYS.pass, switchedOff);
</script>

<template>
  <section class="stack" role="alert" data-testid="halt">
    <template v-if="!state.hasFixture">
      <h1>{{ t('halt.no-fixture') }}</h1>
      <p>{{ t('halt.describe') }}</p>
      <button class="big primary" @click="station.act('setup.show', { open: true })">{{ t('setup.title') }}</button>
    </template>
    <template v-else-if="state.externalPower && state.power.state === 'locked'">
      <h1><AppIcon name="lock" /> {{ t('power.locked') }}</h1>
      <p>{{ t('prompt.switch-off') }}</p>
      <button class="big" data-judges @click="switchedOff">
        {{ t('external.is-off') }} <kbd>{{ KEYS.pass }}</kbd>
      </button>
    </template>
    <template v-else>
      <template v-if="state.power.state === 'locked'">
        <h1><AppIcon name="lock" /> {{ t('power.locked') }}</h1>
        <p>{{ t('halt.locked') }}</p>
        <p>{{ state.power.lockCause }}</p>
      </template>
      <template v-else-if="state.halt">
        <h1><AppIcon name="error" /> {{ t('halt.stopped') }}</h1>
        <p>{{ say(state.halt) }}</p>
      </template>
      <button
        v-if="state.power.state === 'off' && state.halt?.key === 'station.switch-fault'"
        class="big"
        @click="station.act('switch-repaired', station.here)"
      >
        {{ t('halt.repaired') }}
      </button>
      <button v-else class="big" @click="station.act('recover', {})">{{ t('halt.retry') }}</button>
    </template>
  </section>
</template>

<style scoped>
section {
  align-items: center;
  justify-content: center;
  height: 100%;
  padding: 2rem 8rem;
  border: 1.6rem solid;
  border-image: repeating-linear-gradient(45deg, var(--error-fill) 0 2rem, #111 0 4rem) 24;
  font-size: 1.6rem;
  text-align: center;
}

h1 {
  color: var(--error);
  font-size: 6rem;
}

button {
  margin-top: 1rem;
  padding: 0 2rem;
}
</style>
