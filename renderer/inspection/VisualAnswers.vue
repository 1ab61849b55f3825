<script setup lang="ts">
import { computed } from 'vue';
import type { Answer } from '../../app/prompts/prompt.ts';
import type { VisualPrompt } from '../../app/prompts/visual-prompts.ts';
import { useStation, useStationState } from '../connection/station.ts';
import { KEYS, useHotkey } from '../scanning/hotkeys.ts';
import { nameOf, t } from '../text/text.ts';
import AppIcon from '../widgets/AppIcon.vue';
import DefectMenu from './DefectMenu.vue';
import { UNDO_KEY } from './keys.ts';

const props = defineProps<{ prompt: VisualPrompt & { id: number } }>();
const station = useStation();
const state = useStationState();

async function answer(given: Answer) {
  const { id, kind } = props.prompt;
  await station.act('answer', { id, answer: given });
  // The station had moved on before the screen did. The defect is still there.
  if (kind === 'visual' && given.kind === 'fail' && station.problem?.key === 'prompt.gone')
    await station.act('report-defect', {});
}

/** The second click of a double click would land on the next question. */
const click = (event: MouseEvent, given: Answer) => event.detail < 2 && answer(given);

/** What the undo key does here, if anything. */
const undoText = computed(() => {
  const { prompt } = props;
  if (prompt.kind === 'place' || (prompt.kind === 'defect' && prompt.isNamed)) return t('prompt.back');
  return prompt.kind === 'visual' && prompt.undoable ? t('look.undo', { number: prompt.undoable }) : undefined;
});

/** What Pass and Fail say here. Those that only go back are plain. */
const buttons = computed(() => {
  const { prompt } = props;
  switch (prompt.kind) {
    case 'defect':
      return prompt.isNamed ? {} : { pass: { text: t('prompt.back') } };
    case 'place':
      return {
        pass: { text: t(prompt.cursor || prompt.needsPlace ? 'look.here' : 'look.skip-place'), look: 'big primary' },
      };
    case 'another-defect':
      return {
        pass: { text: t('look.another'), look: 'big primary' },
        fail: { text: t('look.same', { number: prompt.number }), look: 'big' },
      };
    case 'bad-picture':
      return { pass: { text: t('look.by-eye'), look: 'big' }, fail: { text: t('look.retake'), look: 'big primary' } };
    case 'finding':
      return {
        pass: { text: t('look.nothing-there'), look: 'big yes' },
        fail: { text: nameOf('defect', prompt.code), look: 'big no' },
      };
    default:
      return {
        pass: { text: t(state.value.heldPrompt ? 'look.keep-looking' : 'outcome.pass'), look: 'big yes' },
        fail: { text: t(prompt.graded ? 'look.defect' : 'outcome.fail'), look: 'big no' },
      };
  }
});

useHotkey(KEYS.pass, () => answer({ kind: 'pass' }));
useHotkey(KEYS.fail, () => props.prompt.kind !== 'defect' && answer({ kind: 'fail' }));
useHotkey(UNDO_KEY, () => undoText.value && answer({ kind: 'undo' }));
</script>

<template>
  <div class="answers stack" data-judges data-testid="prompt" :data-prompt="prompt.id" :data-kind="prompt.kind">
    <p v-if="prompt.kind === 'visual'" class="quiet">
      {{ t('prompt.count', { index: prompt.index, count: prompt.count }) }}
      <strong v-if="prompt.failed" class="fail">{{ t('look.failed') }}</strong>
    </p>
    <p v-else-if="prompt.kind === 'place'" class="quiet">{{ t('look.aim-hint') }}</p>
    <p v-else-if="prompt.kind === 'bad-picture'" class="error detail scroll" tabindex="0">
      {{ t(`picture.${prompt.problem}`) }} <span class="quiet">{{ prompt.detail }}</span>
    </p>
    <DefectMenu
      v-else-if="prompt.kind === 'defect'"
      :codes="prompt.codes ?? []"
      @choose="answer({ kind: 'defect', defect: $event })"
    />
    <template v-for="kind in ['pass', 'fail'] as const" :key="kind">
      <button v-if="buttons[kind]" :class="buttons[kind].look" @click="click($event, { kind })">
        <AppIcon v-if="prompt.kind === 'visual'" :name="kind" />{{ buttons[kind].text }} <kbd>{{ KEYS[kind] }}</kbd>
        <i
          v-if="kind === 'pass' && prompt.kind === 'visual' && prompt.viewMs"
          :key="prompt.id"
          :style="{ animationDuration: `${prompt.viewMs}ms` }"
        />
      </button>
    </template>
    <button v-if="undoText" @click="click($event, { kind: 'undo' })">
      {{ undoText }} <kbd>{{ UNDO_KEY }}</kbd>
    </button>
    <template v-if="prompt.kind === 'finding'">
      <small class="quiet">{{ t('look.or-another') }}</small>
      <DefectMenu :codes="prompt.codes" compact @choose="answer({ kind: 'defect', defect: $event })" />
    </template>
  </div>
</template>

<style scoped>
.answers {
  justify-content: center;
  min-height: 0;
}

button {
  position: relative;
  flex: none;
  overflow: hidden;
}

.big {
  min-height: 5.5rem;
  line-height: 1.1;
  white-space: normal;
}

[data-kind='finding'] {
  gap: 0.4rem;
}

[data-kind='finding'] > .big,
[data-kind='bad-picture'] > .big {
  min-height: 3.6rem;
}

.detail {
  overflow-wrap: anywhere;
}

/* The viewing time, as it runs out. */
i {
  position: absolute;
  inset: auto 0 0;
  height: 0.4rem;
  animation: run-out linear both;
  background: #fff;
  transform-origin: right;
}

@keyframes run-out {
  to {
    transform: scaleX(0);
  }
}
</style>
