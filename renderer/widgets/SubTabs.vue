<script setup lang="ts" generic="Name extends string">
import { nameOf } from '../text/text.ts';

defineProps<{ names: readonly Name[] }>();
const chosen = defineModel<Name>({ required: true });
</script>

<template>
  <div class="row wrap no-print">
    <button
      v-for="name in names"
      :key="name"
      :class="{ primary: name === chosen }"
      :aria-pressed="name === chosen"
      @click="chosen = name"
    >
      {{ nameOf('tab', name) }}
    </button>
    <slot />
  </div>
</template>
