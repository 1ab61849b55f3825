<script setup lang="ts">
import { DISPOSITIONS, type Disposition } from '../../app/inspection/disposition.ts';
import { t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';

defineProps<{ given: Disposition | null }>();
defineEmits<{ give: [disposition: Disposition] }>();
</script>

<template>
  <div class="row" role="group" :aria-label="t('heading.disposition')" data-judges>
    <button v-for="one in DISPOSITIONS" :key="one" :aria-pressed="one === given" @click="$emit('give', one)">
      <AppIcon v-if="one === given" name="pass" />{{ t(`disposition.${one}`) }}
    </button>
  </div>
</template>

<style scoped>
[aria-pressed='true'] {
  background: var(--ink);
  color: var(--page);
}
</style>
