<script setup lang="ts">
import { placeOf } from '../../app/lists/account.ts';
import type { ListAccount, ListNote } from '../../app/lists/list.ts';
import { nameOf, say, t } from '../text/text.ts';

const PARTS = { problems: 'fail', warnings: 'error', guesses: '', skipped: 'quiet' } as const;

defineProps<{ account: ListAccount }>();
const where = (place: Pick<ListNote, 'sheet' | 'row' | 'column'>) => placeOf(place).map(say).join(', ');
</script>

<template>
  <template v-for="(tone, part) in PARTS" :key="part">
    <details
      v-if="account[part].length > 0"
      :open="part !== 'skipped' || account[part].length < 6"
      :data-testid="`list-${part}`"
    >
      <summary :class="tone">{{ t(`lists.${part}`, { count: account[part].length }) }}</summary>
      <ul>
        <li v-for="(note, index) in account[part]" :key="index">
          <span class="quiet">{{ where(note) && `${where(note)}:` }}</span>
          {{ say(note.reason) }}
          <span v-if="note.count > 1" class="quiet">{{ t('list.times', { count: note.count }) }}</span>
        </li>
      </ul>
    </details>
  </template>
  <details v-if="account.read.length > 0" :open="account.read.length < 9" data-testid="list-read">
    <summary>{{ t('lists.read') }}</summary>
    <ul>
      <li v-for="({ as, heading, count, ...place }, index) in account.read" :key="index">
        <span class="quiet">{{ where({ ...place, row: null }) }}:</span>
        {{ heading && `${heading} →` }} {{ nameOf('label-kind', as) }}
        <span class="quiet">{{ t('list.times', { count }) }}</span>
      </li>
    </ul>
  </details>
</template>

<style scoped>
summary {
  font-weight: 600;
  cursor: pointer;
}

ul {
  margin: 0.2rem 0 0;
  padding-left: 1.2rem;
  overflow-wrap: anywhere;
}
</style>
