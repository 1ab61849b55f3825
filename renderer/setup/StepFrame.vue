<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../text/text.ts';
import { useGuide } from './guide.ts';

/** `save` comes before the next step, and holds it back with false. */
const props = defineProps<{
  title: string;
  hint: string;
  next?: string;
  blocked?: boolean;
  savesOnBack?: boolean;
  save?: () => Promise<boolean>;
}>();
const { step, go } = useGuide();
const working = ref(false);

async function proceed(event: MouseEvent) {
  // The second click of a double click would land on the next step's button.
  if (event.detail > 1) return;
  working.value = true;
  if ((await props.save?.()) ?? true) await go(1);
  working.value = false;
}

async function goBack() {
  if (props.savesOnBack) await props.save?.();
  await go(-1);
}
</script>

<template>
  <h1>{{ title }}</h1>
  <p class="quiet hint">{{ hint }}</p>
  <div class="stack scroll grow body"><slot /></div>
  <footer class="row">
    <button v-if="step !== 'language'" @click="goBack">{{ t('prompt.back') }}</button>
    <button class="push primary" :disabled="blocked || working" @click="proceed">{{ next ?? t('setup.next') }}</button>
  </footer>
</template>

<style scoped>
h1 {
  font-size: 2rem;
  line-height: 1.1;
}

.hint {
  font-size: 1.1rem;
}

.body {
  gap: 1rem;
  padding: 0.4rem 0.2rem;
}

footer button {
  min-width: 9rem;
  min-height: 3rem;
  font-size: 1.15rem;
}
</style>
