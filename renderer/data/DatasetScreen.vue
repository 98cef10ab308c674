<script setup lang="ts">
import { ChartLine, Pencil, Trash2 } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { RouterLink, useRoute, useRouter } from 'vue-router';
import { call } from '../api/client.ts';
import type { Dataset, Settings } from '../api/types.ts';
import { useResource } from '../api/use-resource.ts';
import FactList from '../controls/FactList.vue';
import IconButton from '../controls/IconButton.vue';
import NameDialog from '../controls/NameDialog.vue';
import NoticeBox from '../controls/NoticeBox.vue';
import PanelSection from '../controls/PanelSection.vue';
import RunSummary from '../history/RunSummary.vue';
import ArraysView from '../methods/ArraysView.vue';
import ScanView from '../scan-view/ScanView.vue';
import AwaitedResource from '../shell/AwaitedResource.vue';
import { useCatalogue } from '../shell/catalogue.ts';
import FailureBoundary from '../shell/FailureBoundary.vue';
import ScreenHeader from '../shell/ScreenHeader.vue';
import { useArchive } from '../shell/use-archive.ts';
import SweepDialog from '../sweep/SweepDialog.vue';
import { deleteDataset } from './dataset-actions.ts';
import { datasetFacts } from './dataset-facts.ts';
import RunForm from './RunForm.vue';

const { id } = defineProps<{ id: string }>();
const [route, router, catalogue] = [useRoute(), useRouter(), useCatalogue()];
const dataset = useArchive(() => call('GET /datasets/:id', { id }));
const rig = useResource(
  () => dataset.value?.kind === 'scan',
  () => call('GET /window/datasets/:id/rig', { id }),
);
const runs = useArchive(() => call('GET /runs', { query: { datasetId: id, limit: 8 } }));
const dialog = ref<'rename' | 'sweep'>();
const chosenMethod = ref<string>();
/** Shared by the view and the form, so that a gate dragged in one is the gate of the run. */
const settings = ref<Settings>({});

/** A dataset does not belong to a method, so this is the one that it came with, or was last run with, or fits. */
function suitedMethod(shown: Dataset): string {
  if (shown.kind === 'scan') return catalogue.methodFor(shown);
  const [asked, last] = [route.query.method?.toString(), runs.value?.items[0]?.method];
  return asked ?? shown.example?.method ?? last ?? catalogue.methodFor(shown);
}

const method = computed({
  get: () => chosenMethod.value ?? (dataset.value ? suitedMethod(dataset.value) : ''),
  set: (id) => (chosenMethod.value = id),
});
watch(
  () => dataset.value,
  (first) => (settings.value = { ...first?.example?.settings }),
  { once: true },
);

async function remove(deleted: Dataset): Promise<void> {
  await deleteDataset(deleted);
  await router.push('/data');
}
</script>

<template>
  <AwaitedResource v-if="!dataset.value" :error="dataset.error" />
  <div v-else class="screen">
    <ScreenHeader :title="dataset.value.name">
      <span class="muted truncate">{{ dataset.value.source }}</span>
      <template #actions>
        <button class="button" @click="dialog = 'sweep'"><ChartLine />Sweep…</button>
        <IconButton :icon="Pencil" label="Rename this dataset" @click="dialog = 'rename'" />
        <IconButton :icon="Trash2" label="Delete this dataset" @click="remove(dataset.value)" />
      </template>
    </ScreenHeader>
    <div class="workspace">
      <FailureBoundary>
        <ScanView v-if="dataset.value.kind === 'scan'" :id v-model="settings" :summary="dataset.value.summary" />
        <ArraysView v-else :id :summary="dataset.value.summary" />
      </FailureBoundary>
      <aside class="sidebar">
        <RunForm v-model:method="method" v-model:settings="settings" :dataset="dataset.value" />
        <PanelSection title="Dataset">
          <FactList :facts="datasetFacts(dataset.value, rig.value)" />
          <NoticeBox v-if="dataset.value.kind === 'scan' && dataset.value.summary.calibration === 'none'" tone="accent"
            >Without a calibration, a run shows where things are but gives no permittivity.</NoticeBox
          >
          <NoticeBox v-for="warning in dataset.value.summary.warnings" :key="warning" tone="warn">{{
            warning
          }}</NoticeBox></PanelSection
        >
        <PanelSection v-if="runs.value?.total" title="Latest runs">
          <ul class="flush">
            <li v-for="run in runs.value.items" :key="run.id">
              <RouterLink class="entry" :to="`/runs/${run.id}`"><RunSummary :run /></RouterLink>
            </li>
          </ul>
        </PanelSection>
      </aside>
    </div>
    <NameDialog
      v-if="dialog === 'rename'"
      title="Rename the dataset"
      action="Rename"
      :initial="dataset.value.name"
      :save="(name) => call('PATCH /datasets/:id', { id, body: { name } })"
      @close="dialog = undefined"
    />
    <SweepDialog
      v-if="dialog === 'sweep'"
      :datasets="[dataset.value]"
      :first-method="method"
      :settings
      @close="dialog = undefined"
    />
  </div>
</template>
