<script setup lang="ts">
import { computed } from 'vue';
import { call } from '../api/client.ts';
import type { Dataset, Run } from '../api/types.ts';
import { useResource } from '../api/use-resource.ts';
import { createViewer } from '../viewer/create-viewer.ts';
import DisplayPanel from '../viewer/DisplayPanel.vue';
import { layerOutlines } from '../viewer/layer-outlines.ts';
import MapPanes from '../viewer/MapPanes.vue';
import { channelsOf, fieldOf, type RunMaps } from '../viewer/run-fields.ts';
import type { ViewState } from '../viewer/view-state.ts';
import ViewerFrame from '../viewer/ViewerFrame.vue';
import ObjectTable from './ObjectTable.vue';
import RigPanel from './RigPanel.vue';
import VerdictPanel from './VerdictPanel.vue';

const { run, maps, view, dataset } = defineProps<{ run: Run; maps: RunMaps; view: ViewState; dataset?: Dataset }>();
const channels = computed(() => channelsOf(maps));
const probed = computed(() => channels.value.map(([channel]) => fieldOf(maps, channel)));
const fields = computed(() => [
  probed.value[
    Math.max(
      0,
      channels.value.findIndex(([channel]) => channel === view.channel),
    )
  ],
]);
const controls = createViewer(
  view,
  fields,
  () => run.objects?.[0],
  () => probed.value[0],
);
const { choice, look } = controls;
const outlines = computed(() => layerOutlines(run.objects));
const hasRig = computed(() => dataset?.kind === 'scan');
const rig = useResource(
  () => hasRig.value && view.showRig && run.datasetId,
  (id) => call('GET /window/datasets/:id/rig', { id }),
);
</script>

<template>
  <div class="workspace">
    <ViewerFrame
      :controls
      :fields
      :probed="fields[0].arrows ? fields : probed"
      :channels
      :has-rig
      :has-layers="outlines.length > 0"
      :name="run.name"
    >
      <MapPanes :field="fields[0]" :look :rig="rig.value" :outlines />
    </ViewerFrame>
    <aside v-if="run.status === 'done'" class="sidebar" tabindex="0">
      <VerdictPanel :run />
      <ObjectTable
        v-if="run.objects && (hasRig || run.objects.length > 0)"
        :objects="run.objects"
        :truth="dataset?.truth"
        :unit="fields[0].unit"
        @choose="controls.flyTo"
      />
      <RigPanel v-if="run.rig" :rig="run.rig" />
      <DisplayPanel v-if="fields[0].axes.length > 1" v-model="choice" :field="fields[0]" :look />
    </aside>
  </div>
</template>
