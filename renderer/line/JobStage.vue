<script setup lang="ts">
import { computed, reactive } from 'vue';
import { useStation, useStationState } from '../connection/station.ts';
import BigInstruction from '../widgets/BigInstruction.vue';
import { t } from '../text/text.ts';

const station = useStation();
const state = useStationState();
const line = computed(() => state.value.line);
const recipes = computed(() => new Set(state.value.models.flatMap((model) => model.recipes)));
const form = reactive<{ workOrder: string; recipe: string; quantity: number | ''; cartonSize: number | '' }>({
  workOrder: '',
  recipe: state.value.defaultRecipe,
  quantity: '',
  cartonSize: '',
});

function start(model: string) {
  const workOrder = form.workOrder || (line.value.draftWorkOrder ?? '');
  void station.act('job.start', {
    model,
    workOrder,
    recipe: form.recipe,
    quantity: form.quantity || null,
    cartonSize: form.cartonSize || null,
  });
}
</script>

<template>
  <BigInstruction :title="t(line.draftWorkOrder ? 'job.scan-model' : 'job.title')" :hint="t('job.hint')">
    <div class="row form">
      <label class="field"
        >{{ t('job.order') }}<input v-model="form.workOrder" :placeholder="line.draftWorkOrder ?? ''" maxlength="40"
      /></label>
      <label class="field"
        >{{ t('job.quantity') }}<input v-model="form.quantity" type="number" min="1" max="9999999"
      /></label>
      <label class="field"
        >{{ t('job.carton-size') }}<input v-model="form.cartonSize" type="number" min="1" max="1000"
      /></label>
      <label class="field">
        {{ t('test.recipe') }}
        <select v-model="form.recipe">
          <option v-for="name in recipes" :key="name">{{ name }}</option>
        </select>
      </label>
    </div>
    <div class="models scroll">
      <button v-for="{ model, description } in state.models" :key="model" @click="start(model)">
        <strong>{{ model }}</strong> <small class="quiet">{{ description }}</small>
      </button>
    </div>
    <div v-if="line.recentJobs.length > 0" class="row recent">
      <span class="quiet">{{ t('job.resume') }}</span>
      <button v-for="job in line.recentJobs" :key="job.workOrder" @click="station.act('job.start', job)">
        {{ job.workOrder }}
      </button>
    </div>
  </BigInstruction>
</template>

<style scoped>
.models {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 0.6rem;
  width: 100%;
  padding: 0.2rem;
}

.models button {
  flex-direction: column;
  gap: 0;
  min-height: 3.8rem;
  font-size: 1.15rem;
}

.recent {
  max-width: 100%;
  overflow-x: auto;
  font-size: 0.85rem;
  white-space: nowrap;
}
</style>
