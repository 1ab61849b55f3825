<script setup lang="ts">
import { computed, ref } from 'vue';
import TraceChart from '../charts/TraceChart.vue';
import VcomCurve from '../charts/VcomCurve.vue';
import { useQuery } from '../connection/query.ts';
import { useStation } from '../connection/station.ts';
import DefectRow from '../inspection/DefectRow.vue';
import AppIcon from '../widgets/AppIcon.vue';
import NotChecked from '../run/NotChecked.vue';
import StepList from '../run/StepList.vue';
import TimingDiagram from '../run/TimingDiagram.vue';
import { badPictureText, causeText, dateTime, gapText, nameOf, say, t } from '../text/text.ts';
import { download } from '../connection/download.ts';
import ReportLanguage from './ReportLanguage.vue';

const props = defineProps<{ id: string }>();
defineEmits<{ back: [] }>();
const station = useStation();
const language = ref(station.latest?.reportLanguage ?? 'en');
const { data: run } = useQuery('run.read', () => ({ id: props.id }));
const attachments = computed(() => run.value?.steps.map((step) => step.attachments) ?? []);
const tuning = computed(() => attachments.value.findLast((one) => one.tuning?.readings.length)?.tuning);
const traces = computed(() => {
  const lastAttempts = new Map(run.value?.steps.map((step) => [step.name, step]));
  return [...lastAttempts.values()].flatMap((step) => step.attachments.traces ?? []);
});

const facts = computed(() => {
  if (!run.value) return [];
  const { model, startedAt, shift, operator, job, carton, panelId, recipe, made } = run.value;
  const { grade, gradeAssumed, disposition, badPictures, slot, namesSlot } = run.value;
  const all = [
    ['column.model', model],
    ['column.when', dateTime(startedAt, shift.timeZone)],
    ['heading.slot', namesSlot && slot],
    ['role.operator', operator],
    ['ageing.answered-by', run.value.otherInspectors.join(', ')],
    ['job.order', job],
    ['carton.name', carton],
    ['label-kind.panel-id', panelId],
    ['test.recipe', recipe],
    [gradeAssumed ? 'grade.assumed-heading' : 'heading.grade', grade],
    ['heading.disposition', disposition && nameOf('disposition', disposition)],
    ['report.bad-pictures', badPictures.map(badPictureText).join(' · ')],
    ['lot.date', made.date],
  ] as const;
  return all.filter(([, value]) => value);
});
</script>

<template>
  <div class="columns" data-testid="run-page">
    <section v-if="run" class="card stack scroll" tabindex="0">
      <div class="row">
        <button @click="$emit('back')">{{ t('prompt.back') }}</button>
        <h1 class="serial">{{ run.serial }}</h1>
        <span class="tag" :class="run.outcome"><AppIcon :name="run.outcome" />{{ t(`outcome.${run.outcome}`) }}</span>
        <span class="quiet">{{ t('test.attempt', { attempt: run.attempt }) }}</span>
        <ReportLanguage v-model="language" class="push" />
        <button @click="station.act('run.certificate', { id, language }).then(download)">
          <AppIcon name="save" />{{ t('run.certificate') }}
        </button>
      </div>
      <p v-if="run.cause" :class="run.outcome">{{ causeText(run) }}</p>
      <p v-if="run.cause?.cutShort" class="quiet">{{ t('verdict.cut-short', { why: say(run.cause.cutShort) }) }}</p>
      <p v-if="run.route && run.route.answer !== 'accepted'" class="error">
        {{ t(`route.${run.route.answer}`, run.route) }}
      </p>
      <p v-for="gap in run.gaps" :key="gap.runId" class="error" data-testid="gap">
        {{ gapText(gap, (at) => dateTime(at, run?.shift.timeZone ?? 'UTC')) }}
      </p>
      <dl class="row wrap">
        <div v-for="[key, value] in facts" :key="key">
          <dt class="quiet">{{ t(key) }}</dt>
          <dd>{{ value }}</dd>
        </div>
        <div v-for="{ name, identity } in run.instruments" :key="name + identity">
          <dt class="quiet">{{ nameOf('instrument', name) }}</dt>
          <dd>{{ identity }}</dd>
        </div>
      </dl>
      <ol v-if="run.defects.length > 0" class="stack" :aria-label="t('heading.defects')">
        <DefectRow v-for="defect in run.defects" :key="defect.number" :run-id="id" :defect="defect" />
      </ol>
      <div v-if="run.files.length > 0" class="row wrap" data-testid="files">
        <button
          v-for="(file, index) in run.files"
          :key="index"
          @click="station.act('run.file', { id, index }).then(download)"
        >
          <AppIcon name="save" />{{ file.name }}
        </button>
      </div>
      <h2>{{ t(run.externalPower ? 'external.short' : 'test.timing') }}</h2>
      <NotChecked v-if="run.checksNotMade.length > 0" :checks="run.checksNotMade" class="error" />
      <div v-if="!run.externalPower">
        <TimingDiagram
          :edges="attachments.findLast((one) => one.edges)?.edges ?? []"
          :steps="run.steps"
          :figure="run.figure"
        />
      </div>
      <VcomCurve v-if="tuning" :tuning="tuning" class="curve" />
      <div class="traces">
        <TraceChart v-for="(trace, index) in traces" :key="index" :trace="trace" />
      </div>
    </section>
    <section v-if="run" class="card stack">
      <h2>{{ t('run.limits') }}</h2>
      <StepList :plan="run.plan" :steps="run.steps" all-open without-curve />
    </section>
  </div>
</template>

<style scoped>
h1 {
  font-size: 1.4rem;
}

dl {
  gap: 0.4rem 1.6rem;
}

.traces {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(19rem, 1fr));
  gap: 0.6rem;
}

.curve {
  flex: none;
  height: 13rem;
}
</style>
