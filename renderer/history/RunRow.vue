<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import type { Run } from '../api/types.ts';
import { formatDate, formatPercent, formatSeconds } from '../controls/numbers.ts';
import { permittivityText } from '../run/material-words.ts';
import { valueInWords } from '../controls/words.ts';
import StatusBadge from '../run/StatusBadge.vue';
import RunThumbnail from './RunThumbnail.vue';

const { run } = defineProps<{ run: Run; selected: boolean }>();
const emit = defineEmits<{ toggle: [] }>();
const remark = computed(() =>
  [run.datasetName !== run.name && run.datasetName, valueInWords(run.settings), run.notes, run.error]
    .filter(Boolean)
    .join(' · '),
);
</script>

<template>
  <div role="row" class="run" :class="{ selected }">
    <span role="cell" class="row"
      ><input type="checkbox" :checked="selected" :aria-label="`Select ${run.name}`" @change="emit('toggle')"
    /></span>
    <span role="cell" class="row named">
      <RunThumbnail :run />
      <div class="grow">
        <div class="row tags">
          <RouterLink class="truncate" :to="`/runs/${run.id}`">{{ run.name }}</RouterLink>
          <span v-for="tag in run.tags" :key="tag" class="tag">{{ tag }}</span>
        </div>
        <p class="muted small truncate">{{ remark }}</p>
      </div>
    </span>
    <span role="cell" class="truncate">{{ run.method }}</span>
    <span role="cell"><StatusBadge :run /></span>
    <span role="cell">{{ permittivityText(run.objects?.[0]) }}</span>
    <span role="cell">{{ formatPercent(run.misfit) }}</span>
    <span role="cell">{{ formatSeconds(run.seconds) }}</span>
    <span role="cell" class="muted truncate">{{ formatDate(run.createdAt) }}</span>
  </div>
</template>

<style scoped>
.run {
  font-variant-numeric: tabular-nums;
}
.run:hover {
  background: var(--panel);
}
.run.selected {
  background: var(--accent-soft);
}
.named {
  gap: 10px;
}
.tags {
  overflow: hidden;
}
a {
  flex: none;
  max-width: 100%;
  font-weight: 500;
}
/* The whole row opens the run, except for its box. */
a::after {
  position: absolute;
  inset: 0 0 0 36px;
  content: '';
}
</style>
