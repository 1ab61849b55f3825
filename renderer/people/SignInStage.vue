<script setup lang="ts">
import { reactive } from 'vue';
import { ROLES } from '../../app/people/person.ts';
import { useStation, useStationState } from '../connection/station.ts';
import BigInstruction from '../widgets/BigInstruction.vue';
import { t } from '../text/text.ts';

const station = useStation();
const state = useStationState();
const form = reactive({ badge: '', pin: '' });

async function signIn() {
  await station.act('sign-in', form);
  form.pin = '';
}
</script>

<template>
  <BigInstruction
    :title="t('sign-in.title')"
    :hint="t(state.simulated ? 'sign-in.simulated' : 'sign-in.hint')"
    icon="person"
  >
    <div v-if="state.simulated" class="row">
      <button v-for="role in ROLES" :key="role" class="big primary" @click="station.act('bench.act-as', { role })">
        {{ t(`role.${role}`) }}
      </button>
    </div>
    <form class="row form" @submit.prevent="signIn">
      <label class="field">{{ t('sign-in.badge') }}<input v-model="form.badge" autocomplete="off" /></label>
      <label class="field"
        >{{ t('sign-in.pin') }}<input v-model="form.pin" type="password" size="10" autocomplete="off"
      /></label>
      <button :disabled="!form.badge">{{ t('sign-in.submit') }}</button>
    </form>
  </BigInstruction>
</template>
