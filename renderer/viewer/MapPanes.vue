<script setup lang="ts">
import type { RigGeometry } from '../api/types.ts';
import CurvePane from './CurvePane.vue';
import type { Field } from './field.ts';
import type { LayerOutline } from './layer-outlines.ts';
import type { Look } from './look.ts';
import SlicePane from './SlicePane.vue';
import { useViewer } from './view-state.ts';
import VolumePane from './VolumePane.vue';

defineProps<{ field: Field; look: Look; rig?: RigGeometry; outlines?: LayerOutline[] }>();
const { view } = useViewer();
</script>

<template>
  <div v-if="field.axes.length === 3" class="panes" :class="!view.maximised && view.layout">
    <VolumePane class="scene" :field :look :rig :outlines />
    <SlicePane v-for="normal in [2, 1, 0]" :key="normal" :field :look :normal :outlines />
  </div>
  <div v-else-if="field.axes.length === 2" class="panes" :class="{ pairs: view.showRig && !view.maximised }">
    <SlicePane :field :look :normal="field.shape.lastIndexOf(1)" :outlines colour-bar />
    <VolumePane v-if="view.showRig" :field :look :rig :outlines />
  </div>
  <div v-else class="panes"><CurvePane :fields="[field]" :title="field.label" /></div>
</template>

<style scoped>
.primary {
  grid-template-columns: minmax(0, 2.2fr) minmax(0, 1fr);
}
.primary > .scene {
  grid-row: span 3;
}
.quad {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
</style>
