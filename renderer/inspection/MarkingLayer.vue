<script setup lang="ts">
import { useTemplateRef, watch, watchEffect } from 'vue';
import { placeAt, type Aim } from '../../app/inspection/places.ts';
import { takesAim } from '../../app/prompts/fitting.ts';
import type { VisualPrompt } from '../../app/prompts/visual-prompts.ts';
import { useQuery } from '../connection/query.ts';
import { useStation, useStationState } from '../connection/station.ts';
import { useHotkey } from '../scanning/hotkeys.ts';
import { t } from '../text/text.ts';
import { drawMarks, drawPlantedDot } from '../widgets/draw-marks.ts';
import SentPicture from '../widgets/SentPicture.vue';

const SIZE = { width: 960, height: 540 };
/** As fractions of the panel. */
const RING_SHARE = 0.02;
const [STEP, SMALL_STEP] = [0.01, 0.001];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] } as const;
/** Assumed: how much of the picture a click and a touch may mean. The arrow keys then make it exact. */
const [MOUSE_PX, FINGER_PX] = [3, 14];
/** As the simulated panel's own dots are drawn. */
const SIMULATED_DOT_PX = 8;

const props = defineProps<{ prompt: VisualPrompt & { id: number } }>();
const station = useStation();
const state = useStationState();
const canvas = useTemplateRef('canvas');

const showsCamera = () => ['finding', 'bad-picture'].includes(props.prompt.kind);
const { data: photo, reload, waiting } = useQuery('camera.view', () => (showsCamera() ? {} : undefined));
watch(() => props.prompt.id, reload);

watchEffect(
  () => {
    const context = canvas.value?.getContext('2d');
    if (!context) return;
    const { planted } = props.prompt;
    context.clearRect(0, 0, SIZE.width, SIZE.height);
    // Only the panel itself may show it, and on the simulated bench this picture is the panel.
    if (planted && state.value.bench)
      drawPlantedDot(context, SIZE, { planted: { ...planted, sizePx: SIMULATED_DOT_PX } });
    drawMarks(context, SIZE, props.prompt, RING_SHARE);
  },
  { flush: 'post' },
);

/** A move that comes too late is no problem. */
const aim = (aim: Aim) => takesAim(props.prompt) && station.call('aim', { id: props.prompt.id, aim }, () => false);

/** The touch that opens the menu moves nothing more, as the picture may shift under the finger. */
let isDragging = false;

function touch({ type, buttons, offsetX, offsetY, target, pointerType }: PointerEvent) {
  if (type === 'pointerdown') isDragging = takesAim(props.prompt);
  if (buttons !== 1 || !(target instanceof HTMLElement)) return;
  const span = Math.min(0.1, (pointerType === 'mouse' ? MOUSE_PX : FINGER_PX) / target.clientWidth);
  const at = { ...placeAt({ x: offsetX / target.clientWidth, y: offsetY / target.clientHeight }), span };
  if (isDragging) return aim({ to: at });
  if (type === 'pointerdown' && props.prompt.kind === 'visual')
    return station.act('answer', { id: props.prompt.id, answer: { kind: 'fail', at } });
}

for (const [key, [across, down]] of Object.entries(ARROWS)) {
  const move = (step: number) => aim({ by: { x: across * step, y: down * step } });
  useHotkey(key, ({ shiftKey }) => move(shiftKey ? SMALL_STEP : STEP), true);
}
</script>

<template>
  <div v-if="showsCamera()" class="layer dark" />
  <SentPicture
    v-if="photo && !waiting && showsCamera()"
    :base64="photo"
    :label="t('look.camera-picture')"
    :class="prompt.kind"
    class="layer"
  />
  <canvas
    ref="canvas"
    v-bind="SIZE"
    class="layer marks"
    :title="t('look.touch-hint')"
    data-testid="marks"
    @pointerdown="touch"
    @pointermove="touch"
  />
</template>

<style scoped>
.layer {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.layer.finding {
  object-fit: fill;
}

.dark {
  background: #000;
}

.marks {
  cursor: crosshair;
  touch-action: none;
}
</style>
