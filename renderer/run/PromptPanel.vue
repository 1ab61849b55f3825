<script setup lang="ts">
import { computed } from 'vue';
import { asksYesOrNo, isInstruction } from '../../app/prompts/fitting.ts';
import type { Answer } from '../../app/prompts/prompt.ts';
import type { OpenPrompt } from '../../app/prompts/prompts.ts';
import { useStation } from '../connection/station.ts';
import { KEYS, useHotkey } from '../scanning/hotkeys.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { levelText, measurementName, t } from '../text/text.ts';
import NumberPrompt from './NumberPrompt.vue';
import TunePrompt from './TunePrompt.vue';

const props = defineProps<{ prompt: OpenPrompt }>();
const station = useStation();

const answer = (answer: Answer) => station.act('answer', { id: props.prompt.id, answer });
/** The second click of a double click would land on the next question. */
const click = (event: MouseEvent, given: Answer) => event.detail < 2 && answer(given);

const labels = computed(() => {
  if (props.prompt.kind === 'set-mode') return { yes: 'prompt.done', no: 'prompt.no-such-mode' } as const;
  return asksYesOrNo(props.prompt)
    ? ({ yes: 'app.yes', no: 'app.no' } as const)
    : ({ yes: 'outcome.pass', no: 'outcome.fail' } as const);
});

async function nudge(by: number) {
  await answer({ kind: 'nudge', by });
  // A held arrow key outruns the bus, and a lost nudge is no problem.
  if (station.problem?.key === 'prompt.gone') station.problem = undefined;
}

useHotkey(KEYS.pass, () => answer({ kind: 'pass' }));
useHotkey(KEYS.fail, () => answer({ kind: 'fail' }));
</script>

<template>
  <div class="answers stack" data-judges data-testid="prompt" :data-prompt="prompt.id" :data-kind="prompt.kind">
    <p v-if="'index' in prompt" class="quiet">{{ t('prompt.count', { index: prompt.index, count: prompt.count }) }}</p>
    <p v-if="prompt.kind === 'switch-on' && prompt.levels.length > 0" class="quiet">
      {{ t('external.levels') }} {{ prompt.levels.map(levelText).join(' · ') }}
    </p>
    <NumberPrompt
      v-if="prompt.kind === 'number'"
      :key="prompt.id"
      :label="measurementName(prompt.name)"
      :unit="prompt.unit"
      @answer="answer({ kind: 'number', text: $event })"
    />
    <button v-else-if="isInstruction(prompt)" class="big primary" @click="click($event, { kind: 'pass' })">
      {{ t(prompt.kind === 'switch-off' ? 'external.is-off' : 'prompt.done') }} <kbd>{{ KEYS.pass }}</kbd>
    </button>
    <template v-else>
      <TunePrompt
        v-if="prompt.kind === 'tune'"
        :code="prompt.code"
        :from="prompt.from"
        :to="prompt.to"
        @nudge="nudge"
      />
      <button class="big yes" @click="click($event, { kind: 'pass' })">
        <AppIcon name="pass" />{{ t(labels.yes) }} <kbd>{{ KEYS.pass }}</kbd>
      </button>
      <button class="big no" @click="click($event, { kind: 'fail' })">
        <AppIcon name="fail" />{{ t(labels.no) }} <kbd>{{ KEYS.fail }}</kbd>
      </button>
    </template>
  </div>
</template>

<style scoped>
.answers {
  justify-content: center;
}

.big {
  min-height: 5.5rem;
}
</style>
