<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';

const props = defineProps<{ base64: string; label: string }>();
const canvas = useTemplateRef('canvas');

// On a canvas, as the content security policy allows no image from a data: address.
watch([canvas, () => props.base64], async ([target, base64]) => {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const bitmap = await createImageBitmap(new Blob([bytes])).catch(() => undefined);
  if (target && bitmap && base64 === props.base64) {
    Object.assign(target, { width: bitmap.width, height: bitmap.height });
    target.getContext('2d')?.drawImage(bitmap, 0, 0);
  }
  bitmap?.close();
});
</script>

<template>
  <canvas ref="canvas" role="img" :aria-label="label" />
</template>

<style scoped>
canvas {
  object-fit: contain;
}
</style>
