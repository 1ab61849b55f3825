<script setup lang="ts">
import { computed } from 'vue';
import { useStationState } from '../connection/station.ts';
import AppIcon from '../widgets/AppIcon.vue';
import { t } from '../text/text.ts';

const state = useStationState();
const job = computed(() => state.value.line.job);
const carton = computed(() => state.value.line.carton);
/** Where the station and all its passes are of that kind, the screen says so already. */
const showsExternal = (count: number, passes: number) => count > 0 && (!state.value.externalPower || count < passes);
</script>

<template>
  <div v-if="job" class="row bar">
    <div data-testid="job">
      <strong>{{ job.model }}</strong>
      <span class="quiet order">{{ job.workOrder.replace(`${job.model} `, '') }} · {{ job.recipe }}</span>
      <div class="row">
        <progress v-if="job.quantity" :value="job.passed" :max="job.quantity" :aria-label="t('job.quantity')" />
        {{
          job.quantity
            ? t('job.progress', { passed: job.passed, quantity: job.quantity })
            : t('job.passed', { passed: job.passed })
        }}
        <span v-if="showsExternal(job.external, job.passed)" class="error">{{
          t('job.external', { count: job.external })
        }}</span>
        <span v-if="job.quantity && job.passed >= job.quantity" class="pass"
          ><AppIcon name="pass" /> {{ t('job.complete') }}</span
        >
      </div>
    </div>
    <div v-if="carton" data-testid="carton">
      <span class="quiet">{{ t('carton.name') }} {{ carton.id }}</span>
      <div :class="{ pass: carton.good === carton.size }">
        {{ t('carton.good', { good: carton.good, size: carton.size }) }}
        <template v-if="carton.good === carton.size"> · {{ t('job.complete') }}</template>
        <span v-if="showsExternal(carton.external, carton.good)" class="error">
          · {{ t('job.external', { count: carton.external }) }}</span
        >
        <span
          v-for="{ grade, assumed, count } in carton.grades"
          :key="grade"
          :class="{ error: carton.grades.length > 1 }"
        >
          · {{ t('grade.in-carton', { count, grade }) }}<b v-if="assumed" :title="t('grade.assumed')">*</b></span
        >
        <span v-if="carton.failed" class="fail"> · {{ t('carton.failed', { count: carton.failed }) }}</span>
        <span v-if="carton.held" class="error"> · {{ t('carton.held', { count: carton.held }) }}</span>
        <template v-if="carton.untested"> · {{ t('carton.missing', { count: carton.untested }) }}</template>
      </div>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.bar {
  gap: 0.6rem 1.6rem;
  white-space: nowrap;
}

.bar > div {
  min-width: 0;
  overflow: hidden;
  text-overflow: ellipsis;
}

.order {
  margin-left: 0.5em;
}

progress {
  width: 7rem;
  accent-color: var(--pass);
}
</style>
