<script setup lang="ts">
const PATHS = {
  pass: 'M4.5 12.5l5 5L19.5 7',
  fail: 'M6 6l12 12M18 6L6 18',
  error: 'M12 3.5L2.5 20h19zM12 10v4.5M12 17.3v.1',
  marginal: 'M4 13c2.5-5 5.5-5 8-1s5.5 4 8-1',
  aborted: 'M6.5 6.5h11v11h-11z',
  skipped: 'M7 12h10',
  waiting: 'M12 8a4 4 0 100 8 4 4 0 000-8',
  running: 'M8 5l11 7-11 7z',
  scan: 'M3 8V4h4M17 4h4v4M21 16v4h-4M7 20H3v-4M7.5 8.5v7M10.5 8.5v7M14 8.5v7M16.5 8.5v7',
  power: 'M13 3L5 13.5h6L10 21l8-10.5h-6z',
  lock: 'M5.5 11h13v9.5h-13zM8.5 11V7.5a3.5 3.5 0 017 0V11',
  save: 'M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14',
  person: 'M12 4a4 4 0 100 8 4 4 0 000-8M4.5 20.5c1-6.5 14-6.5 15 0',
};

defineProps<{ name: keyof typeof PATHS }>();
</script>

<template>
  <svg viewBox="0 0 24 24" aria-hidden="true"><path :d="PATHS[name]" /></svg>
</template>

<style scoped>
svg {
  flex: none;
  width: 1.2em;
  height: 1.2em;
  fill: none;
  stroke: currentcolor;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 2.2;
  vertical-align: -0.22em;
}
</style>
