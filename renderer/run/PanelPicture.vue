<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { BUILT_IN_PATTERNS, type Point } from '../../app/patterns/pattern.ts';
import type { Shown } from '../../app/display/painter.ts';
import type { SimulatedView } from '../../app/slots/simulation.ts';
import { paint } from '../widgets/paint.ts';
import { t } from '../text/text.ts';

const SIZE = { width: 640, height: 360 };
const GAMMA = 2.2;

const props = defineProps<{ shown: Shown | null; bench: SimulatedView | null; target?: Point; note?: string }>();
const canvas = useTemplateRef('canvas');

watch(
  [canvas, () => props.shown?.name],
  () => canvas.value && paint(canvas.value, props.shown?.pattern ?? BUILT_IN_PATTERNS.black, SIZE),
  {
    flush: 'post',
  },
);

const brightness = computed(() =>
  props.bench?.defect?.kind === 'no-picture' ? 0 : (props.bench?.brightness ?? 1) ** (1 / GAMMA),
);
const caption = computed(() => t(props.bench ? 'test.picture' : 'test.expected-picture'));
</script>

<template>
  <figure>
    <div class="glass">
      <div class="light" :style="{ opacity: brightness }">
        <canvas ref="canvas" role="img" :aria-label="caption" />
        <i
          v-for="({ kind, at }, index) in bench?.defects"
          :key="index"
          :class="kind"
          :style="{ '--x': `${100 * at.x}%`, '--y': `${100 * at.y}%` }"
          data-testid="defect"
        />
      </div>
      <i v-if="bench?.flicker" class="flicker" :style="{ '--depth': Math.min(0.5, bench.flicker / 30) }" />
      <i
        v-if="target"
        class="target"
        :style="{ '--x': `${100 * target.x}%`, '--y': `${100 * target.y}%` }"
        data-testid="target"
      />
      <slot />
    </div>
    <figcaption class="quiet">{{ note ?? caption }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex-direction: column;
  gap: 0.3rem;
  align-items: center;
  justify-content: center;
  container-type: size;
  font-size: 0.8rem;
}

.glass {
  position: relative;
  width: min(100cqw, (100cqh - 1.5rem) * 16 / 9);
  aspect-ratio: 16 / 9;
  border: 0.3rem solid #3a4756;
  border-radius: 0.3rem;
  background: #000;
}

.light,
canvas,
i {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.target {
  background: radial-gradient(
    circle at var(--x) var(--y),
    #c0231c 0 0.25rem,
    #fff 0.3rem 0.8rem,
    #c0231c 0.85rem 1.15rem,
    transparent 1.2rem
  );
}

/* A slow pulse stands in for flicker, which at its true rate would be a hazard to look at. */
.flicker {
  animation: pulse 0.25s infinite alternate;
  background: #000;
  opacity: 0;
}

@keyframes pulse {
  to {
    opacity: var(--depth);
  }
}

.line {
  left: var(--x);
  width: 2px;
  background: #0f8;
  mix-blend-mode: difference;
}

/* The dots are drawn far larger than a pixel, or nobody could see them here. */
.bright-dot {
  background: radial-gradient(circle at var(--x) var(--y), #fff 0 3px, transparent 4px);
}

.dark-dot {
  background: radial-gradient(circle at var(--x) var(--y), #000 0 3px, transparent 4px);
}

.mura {
  background: radial-gradient(20% 26% at var(--x) var(--y), #000a, transparent);
  mix-blend-mode: soft-light;
}

.light-leak {
  background: radial-gradient(28% 34% at var(--x) 100%, #cdf8, transparent);
  mix-blend-mode: screen;
}
</style>
