<script setup lang="ts">
import { Ban, CircleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import { RouterLink } from 'vue-router';
import { call } from '../api/client.ts';
import { useResource } from '../api/use-resource.ts';
import TruthView from '../compare/TruthView.vue';
import TabStrip from '../controls/TabStrip.vue';
import { isActive } from '../shell/activity.ts';
import AwaitedResource from '../shell/AwaitedResource.vue';
import { useCatalogue } from '../shell/catalogue.ts';
import FailureBoundary from '../shell/FailureBoundary.vue';
import ScreenHeader from '../shell/ScreenHeader.vue';
import { useArchive } from '../shell/use-archive.ts';
import { loadMaps } from '../viewer/run-fields.ts';
import DetailsView from './DetailsView.vue';
import FitView from './FitView.vue';
import LiveView from './LiveView.vue';
import MapView from './MapView.vue';
import RunActions from './RunActions.vue';
import { hasSpectrum } from './spectrum-charts.ts';
import SpectrumView from './SpectrumView.vue';
import StagesView from './StagesView.vue';
import { useSavedView } from './use-saved-view.ts';

const { id } = defineProps<{ id: string }>();
const catalogue = useCatalogue();
const stored = useArchive(() => call('GET /runs/:id', { id }));
const run = computed(() => stored.value);
const dataset = useResource(
  () => run.value?.datasetId,
  (datasetId) => call('GET /datasets/:id', { id: datasetId }),
);
const maps = useResource(
  () => run.value?.status === 'done',
  async () => run.value && loadMaps(run.value),
);
const { view, ready } = useSavedView(
  id,
  () => dataset.value && { zDown: dataset.value.kind === 'scan' && dataset.value.summary.buried === true },
);

const chosenTab = ref<string>();
const tab = computed({
  get: () => chosenTab.value ?? (run.value?.status === 'done' && run.value.hasTruth ? 'Truth' : 'Map'),
  set: (name) => (chosenTab.value = name),
});
const tabs = computed(() => {
  const { fit, history, objects, stages, status } = run.value ?? {};
  const offered = {
    Map: true,
    Truth: status === 'done' && run.value?.hasTruth,
    Spectrum: objects?.some(hasSpectrum),
    Fit: fit?.length || history?.length,
    Stages: stages?.length,
    Details: true,
  };
  return Object.entries(offered).flatMap(([name, present]) => (present ? [[name, name] as const] : []));
});
const ENDINGS: Partial<Record<string, string>> = {
  cancelled: 'This run was cancelled.',
  interrupted: 'This run was interrupted: Epsiscope stopped before it was done.',
};
</script>

<template>
  <AwaitedResource v-if="!run" :error="stored.error" />
  <div v-else class="screen">
    <ScreenHeader :title="run.name">
      <span class="tag">{{ run.method }}</span>
      <TabStrip v-model="tab" label="Views of the run" :tabs />
      <template #actions>
        <RouterLink v-if="run.varied" class="button quiet" :to="`/sweeps/${run.experimentId}`">Sweep</RouterLink>
        <RouterLink class="button quiet" :to="`/data/${run.datasetId}`">Dataset</RouterLink>
        <RunActions :run />
      </template>
    </ScreenHeader>
    <FailureBoundary :key="tab">
      <DetailsView v-if="tab === 'Details'" :run />
      <SpectrumView v-else-if="tab === 'Spectrum'" :run />
      <FitView v-else-if="tab === 'Fit'" :run />
      <StagesView
        v-else-if="tab === 'Stages' && run.stages"
        :stages="run.stages"
        :method="catalogue.methodById(run.method)"
      />
      <LiveView v-else-if="isActive(run)" :run :dataset="dataset.value" />
      <div v-else-if="run.status !== 'done'" class="empty" role="alert">
        <component :is="run.status === 'cancelled' ? Ban : CircleAlert" />
        <p>{{ ENDINGS[run.status] ?? `This run failed: ${run.error}` }}</p>
        <p>Its data and settings are kept, so it can be run again.</p>
      </div>
      <AwaitedResource v-else-if="!maps.value || !ready" :error="maps.error" />
      <TruthView v-else-if="tab === 'Truth'" :run :maps="maps.value" />
      <MapView v-else :run :maps="maps.value" :view :dataset="dataset.value" />
    </FailureBoundary>
  </div>
</template>
