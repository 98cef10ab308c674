<script setup lang="ts">
import { Columns2, Download, RotateCw, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { call } from '../api/client.ts';
import type { Run } from '../api/types.ts';
import { useResource } from '../api/use-resource.ts';
import CompareDialog from '../compare/CompareDialog.vue';
import ActionMenu from '../controls/ActionMenu.vue';
import { download } from '../controls/download.ts';
import IconButton from '../controls/IconButton.vue';
import { attempt } from '../shell/toasts.ts';
import RerunDialog from './RerunDialog.vue';
import { deleteRuns } from './run-actions.ts';
import { hasSpectrum } from './spectrum-charts.ts';

const { run } = defineProps<{ run: Run }>();
const router = useRouter();
const dialog = ref<'rerun' | 'compare'>();
const formats = useResource(
  () => true,
  () => call('GET /export-formats'),
);

async function save(format: string): Promise<void> {
  const file = await call('GET /runs/:id/export/:format', { id: run.id, format });
  download(file, file.name);
}

/** Whether the run has the content of the formats that need some. */
const present = computed((): Record<string, boolean | undefined> => {
  const { hasLoss, objects = [] } = run;
  return { loss: hasLoss, layers: objects.some(({ layers }) => layers?.length), spectrum: objects.some(hasSpectrum) };
});
const exports = computed(() =>
  (formats.value ?? [])
    .filter(({ id }) => present.value[id] ?? true)
    .map(({ id, title }) => ({ label: title, run: () => attempt(() => save(id)) })),
);

async function remove(): Promise<void> {
  await deleteRuns([run]);
  await router.push('/runs');
}
</script>

<template>
  <button class="button" @click="dialog = 'rerun'"><RotateCw />Run again…</button>
  <button class="button" :disabled="run.status !== 'done'" @click="dialog = 'compare'"><Columns2 />Compare…</button>
  <ActionMenu label="Export" :icon="Download" :actions="exports" :disabled="run.status !== 'done'" />
  <IconButton :icon="Trash2" label="Delete this run" @click="remove" />
  <RerunDialog v-if="dialog === 'rerun'" :run @close="dialog = undefined" />
  <CompareDialog v-if="dialog === 'compare'" :run @close="dialog = undefined" />
</template>
