<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import type { Box, RigGeometry } from '../api/types.ts';
import type { Field } from './field.ts';
import type { LayerOutline } from './layer-outlines.ts';
import type { Look } from './look.ts';
import MaximisablePane from './MaximisablePane.vue';
import { useViewer } from './view-state.ts';

const { prefix = '' } = defineProps<{
  field: Field;
  look: Look;
  prefix?: string;
  frame?: Box;
  rig?: RigGeometry;
  outlines?: LayerOutline[];
}>();
const VolumeCanvas = defineAsyncComponent(() => import('./VolumeCanvas.vue'));
const MODE_NAMES = { volume: 'Volume', maximum: 'Maximum projection', surface: 'Isosurface' };
const { view } = useViewer();
</script>

<template>
  <MaximisablePane :name="`${prefix}3D`" :title="`${prefix}3D`" :detail="MODE_NAMES[view.mode]">
    <VolumeCanvas :field :look :frame :rig :outlines :label="`${prefix}3D view`" />
  </MaximisablePane>
</template>
