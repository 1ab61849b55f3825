<script setup lang="ts">
import AppIcon from '../widgets/AppIcon.vue';

defineProps<{ title: string; about?: string; chosen: boolean }>();
</script>

<template>
  <button :aria-pressed="chosen">
    <strong><AppIcon :name="chosen ? 'pass' : 'waiting'" :class="chosen ? 'pass' : 'quiet'" /> {{ title }}</strong>
    <span v-if="about" class="quiet">{{ about }}</span>
  </button>
</template>

<style scoped>
button {
  flex: 1;
  flex-direction: column;
  align-items: start;
  align-self: stretch;
  justify-content: start;
  padding: 0.9rem 1.1rem;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}

button[aria-pressed='true'] {
  border-color: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}

strong {
  font-size: 1.3rem;
}
</style>
