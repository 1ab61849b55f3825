<script setup lang="ts">
import type { Reading } from '../../app/power/fixture.ts';
import { signalName } from '../text/text.ts';

defineProps<{ rails: Record<string, Reading> }>();
const current = (amps: number) => (amps > 0 && amps < 0.1 ? `${(1000 * amps).toFixed(1)} mA` : `${amps.toFixed(2)} A`);
</script>

<template>
  <div class="stack" :class="{ many: Object.keys(rails).length > 2 }" data-testid="rails">
    <dl v-for="(reading, rail) in rails" :key="rail" class="row">
      <dt class="quiet">{{ signalName(rail) }}</dt>
      <dd>{{ reading.volts.toFixed(2) }} V</dd>
      <dd>{{ current(reading.amps) }}</dd>
    </dl>
  </div>
</template>

<style scoped>
.stack {
  justify-content: center;
}

dt {
  width: 3rem;
}

.many {
  gap: 0;
}

.many dd {
  font-size: 1.1rem;
}

dd {
  width: 7.3rem;
  font-size: 1.8rem;
  font-weight: 600;
  text-align: right;
}
</style>
