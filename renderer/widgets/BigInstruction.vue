<script setup lang="ts">
import AppIcon from './AppIcon.vue';

defineProps<{ title: string; hint?: string; icon?: 'scan' | 'person' | 'error' }>();
</script>

<template>
  <div class="instruction stack">
    <h1><AppIcon :name="icon ?? 'scan'" :class="icon === 'error' ? 'error' : 'running'" /> {{ title }}</h1>
    <p v-if="hint" class="quiet hint">{{ hint }}</p>
    <slot />
  </div>
</template>

<style scoped>
.instruction {
  flex: 1;
  align-items: center;
  justify-content: center;
  min-height: 0;
  text-align: center;
}

h1 {
  font-size: 2.9rem;
  line-height: 1.1;
}

.hint {
  font-size: 1.15rem;
}
</style>
