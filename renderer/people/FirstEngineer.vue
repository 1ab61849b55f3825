<script setup lang="ts">
import { reactive } from 'vue';
import { message } from '../../app/text/message.ts';
import { useStation } from '../connection/station.ts';
import BigInstruction from '../widgets/BigInstruction.vue';
import { t } from '../text/text.ts';

const station = useStation();
const form = reactive({ name: '', pin: '', again: '' });

function create() {
  if (form.pin === form.again) void station.act('first-engineer', { name: form.name, pin: form.pin });
  else station.problem = message('first.mismatch');
}
</script>

<template>
  <BigInstruction :title="t('first.title')" :hint="t('first.hint')" icon="person">
    <form class="row form" @submit.prevent="create">
      <label class="field">{{ t('people.name') }}<input v-model="form.name" required maxlength="60" /></label>
      <label class="field">{{ t('sign-in.pin') }}<input v-model="form.pin" type="password" size="10" required /></label>
      <label class="field"
        >{{ t('first.again') }}<input v-model="form.again" type="password" size="10" required
      /></label>
      <button class="primary">{{ t('first.create') }}</button>
    </form>
  </BigInstruction>
</template>
