<script setup lang="ts">
import { computed, reactive } from 'vue';
import { REASONS } from '../../app/scanning/barcodes.ts';
import type { StationState } from '../../app/api/state.ts';
import { useStation } from '../connection/station.ts';
import AttemptList from '../run/AttemptList.vue';
import BigInstruction from '../widgets/BigInstruction.vue';
import { nameOf, say, t } from '../text/text.ts';

const props = defineProps<{ approval: NonNullable<StationState['line']['challenge']> }>();
const station = useStation();
const form = reactive({ badge: '', reason: '', pin: '' });

const signingIn = computed(() => props.approval.kind === 'sign-in');
const submitText = computed(() => {
  if (signingIn.value) return 'sign-in.submit';
  return props.approval.kind === 'failure-stands' ? 'approval-stage.clear' : 'approval-stage.approve';
});
const next = computed(() => {
  const { person, reason, digits } = props.approval;
  if (!person) return t('approval-stage.scan-badge');
  return reason || signingIn.value
    ? `${t('approval-stage.scan-pin', { name: person })} ${'●'.repeat(digits)}`
    : t('approval-stage.scan-reason', { name: person });
});

async function approve() {
  await station.act('approve', form);
  form.pin = '';
}
</script>

<template>
  <BigInstruction
    :title="t(`approval-stage.${approval.kind}`, { step: approval.subject })"
    :hint="approval.detail ? say(approval.detail) : undefined"
    :icon="signingIn ? 'person' : 'error'"
    data-testid="challenge"
  >
    <AttemptList :attempts="approval.attempts" />
    <strong class="next">{{ next }}</strong>
    <form class="row form" @submit.prevent="approve">
      <label v-if="!approval.person" class="field"
        >{{ t('sign-in.badge') }}<input v-model="form.badge" size="14" autocomplete="off"
      /></label>
      <label v-if="!signingIn" class="field">
        {{ t('approval-stage.reason') }}
        <input
          v-model="form.reason"
          list="reasons"
          maxlength="200"
          :placeholder="nameOf('reason', approval.reason ?? '')"
        />
      </label>
      <label class="field"
        >{{ t('sign-in.pin') }}<input v-model="form.pin" type="password" size="8" autocomplete="off"
      /></label>
      <button class="primary">{{ t(submitText) }}</button>
      <button v-if="approval.kind !== 'line-stop'" type="button" @click="station.act('cancel', {})">
        {{ t('command.cancel') }}
      </button>
    </form>
    <datalist id="reasons">
      <option v-for="reason in REASONS" :key="reason">{{ t(`reason.${reason}`) }}</option>
    </datalist>
  </BigInstruction>
</template>

<style scoped>
.next {
  font-size: 1.4rem;
}

:deep(h1) {
  font-size: 2.1rem;
}
</style>
