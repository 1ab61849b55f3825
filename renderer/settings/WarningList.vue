<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import type { ResultOf } from '../../app/api/api.ts';
import { t } from '../text/text.ts';

const props = defineProps<{ warnings: ResultOf<'settings.read'>['warnings'] }>();
defineEmits<{ accept: [] }>();

const list = useTemplateRef('list');
const unchecked = computed(() => props.warnings.filter(({ accepted }) => !accepted).length);
// The limit that was just saved may be far down the table.
watch(unchecked, (now, before) => now > before && list.value?.scrollIntoView({ block: 'nearest' }), { flush: 'post' });
</script>

<template>
  <div v-if="warnings.length > 0" ref="list" class="stack slips" data-testid="slips">
    <div class="row">
      <h2>{{ t('slips.title') }}</h2>
      <span class="quiet">{{ t('slips.hint') }}</span>
      <button v-if="unchecked > 0" class="push" @click="$emit('accept')">
        {{ t('slips.accept') }}
      </button>
    </div>
    <ul>
      <li v-for="({ file, line, path, message, accepted }, index) in warnings" :key="index">
        <span class="tag" :class="accepted ? 'quiet' : 'error'">{{
          t(accepted ? 'slips.accepted' : 'slips.new')
        }}</span>
        <span>
          <b>{{ t('slips.place', { file, line }) }}</b> <span class="quiet">{{ path }}</span>
          <span class="message" lang="en">{{ message }}</span>
        </span>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.slips {
  margin-bottom: 0.8rem;
  scroll-margin-top: 1rem;
  padding-bottom: 0.8rem;
  border-bottom: 1px solid var(--rule);
}

h2 {
  white-space: nowrap;
}

li {
  display: flex;
  gap: 0.6rem;
  align-items: baseline;
  padding-block: 0.2rem;
  overflow-wrap: anywhere;
}

.message {
  display: block;
}
</style>
