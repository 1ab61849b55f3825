<script setup lang="ts">
import { checkName, t } from '../text/text.ts';

defineProps<{ checks: string[] }>();
</script>

<template>
  <p data-testid="not-checked">
    <strong>{{ t('external.not-checked') }}:</strong> {{ checks.map(checkName).join(' · ') }}
  </p>
</template>
