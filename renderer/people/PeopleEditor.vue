<script setup lang="ts">
import { ref } from 'vue';
import type { ArgsOf } from '../../app/api/api.ts';
import { ROLES } from '../../app/people/person.ts';
import { useQuery } from '../connection/query.ts';
import { useStation } from '../connection/station.ts';
import { t } from '../text/text.ts';

const station = useStation();
const { data: people, reload } = useQuery('people.list', () => ({}));
const blank = (): ArgsOf<'people.save'> => ({
  name: '',
  role: 'operator',
  badge: '',
  language: 'en',
  active: true,
  pin: '',
});
const form = ref(blank());

async function save() {
  if (await station.act('people.save', form.value)) form.value = blank();
  await reload();
}
</script>

<template>
  <div class="columns">
    <section class="card scroll">
      <table data-testid="people">
        <tbody>
          <tr v-for="person in people" :key="person.id" :class="{ quiet: !person.active }">
            <th scope="row">{{ person.name }}</th>
            <td>{{ t(person.active ? `role.${person.role}` : 'people.inactive') }}</td>
            <td class="serial">{{ person.badge }}</td>
            <td class="number">
              <button @click="form = { ...person, pin: '' }">{{ t('app.edit') }}</button>
            </td>
          </tr>
        </tbody>
      </table>
    </section>
    <form class="card stack" @submit.prevent="save">
      <h2>{{ t(form.id ? 'app.edit' : 'people.add') }}</h2>
      <label class="field">{{ t('people.name') }}<input v-model="form.name" required maxlength="60" /></label>
      <label class="field">
        {{ t('people.role-label') }}
        <select v-model="form.role">
          <option v-for="role in ROLES" :key="role" :value="role">{{ t(`role.${role}`) }}</option>
        </select>
      </label>
      <label class="field"
        >{{ t('people.badge') }}<input v-model="form.badge" data-takes-scans @keydown.enter.prevent
      /></label>
      <label v-if="form.role !== 'operator'" class="field"
        >{{ t('people.new-pin') }}<input v-model="form.pin" type="password" autocomplete="off"
      /></label>
      <label class="field">
        {{ t('setting.language') }}
        <select v-model="form.language">
          <option v-for="{ name, code } in station.latest?.languages" :key="code" :value="code">{{ name }}</option>
        </select>
      </label>
      <label class="row"><input v-model="form.active" type="checkbox" />{{ t('people.active') }}</label>
      <div class="row">
        <button class="primary">{{ t('app.save') }}</button>
        <button type="button" @click="form = blank()">{{ t('command.cancel') }}</button>
      </div>
    </form>
  </div>
</template>
