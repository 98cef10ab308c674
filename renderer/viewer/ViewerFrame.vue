<script setup lang="ts">
import { Camera, CircleDot, Crosshair, LayoutGrid, RadioTower, Ruler, Scan } from '@lucide/vue';
import { ref, useTemplateRef } from 'vue';
import IconButton from '../controls/IconButton.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { shortcutTitle, useShortcuts } from '../shell/shortcuts.ts';
import type { ViewerControls } from './create-viewer.ts';
import type { Field } from './field.ts';
import PictureDialog from './PictureDialog.vue';
import ProbeBar from './ProbeBar.vue';
import ProfilePane from './ProfilePane.vue';
import { useViewer } from './view-state.ts';

/** The toolbar, the profile and the probe around a set of panes. */
defineProps<{
  controls: ViewerControls;
  fields: Field[];
  /** What the probe reads. */
  probed: Field[];
  channels: [string, string][];
  hasRig?: boolean;
  hasLayers?: boolean;
  /** For saved pictures. */
  name: string;
}>();
const { view } = useViewer();
const MODES = [
  ['volume', 'Volume'],
  ['maximum', 'Maximum'],
  ['surface', 'Isosurface'],
] as const;
const stage = useTemplateRef('stage');
const photographing = ref(false);

useShortcuts({ picture: () => (photographing.value = true) });
</script>

<template>
  <div class="content">
    <div class="toolbar">
      <SegmentedControl v-if="channels.length > 1" v-model="view.channel" label="Quantity" :options="channels" />
      <SegmentedControl v-if="fields[0].axes.length === 3" v-model="view.mode" label="3D mode" :options="MODES" />
      <slot name="tools" />
      <span class="grow" />
      <template v-if="fields[0].axes.length > 1">
        <IconButton
          :icon="Crosshair"
          label="Crosshair"
          :title="shortcutTitle('crosshair')"
          :pressed="view.showCrosshair"
          @click="view.showCrosshair = !view.showCrosshair"
        />
        <IconButton
          :icon="Ruler"
          label="Ruler"
          :title="shortcutTitle('ruler')"
          :pressed="view.ruler !== null"
          @click="controls.toggleRuler"
        />
        <IconButton
          v-if="hasLayers"
          :icon="CircleDot"
          label="Outlines of the layers"
          :title="shortcutTitle('layers')"
          :pressed="view.showLayers"
          @click="view.showLayers = !view.showLayers"
        />
        <IconButton
          v-if="hasRig"
          :icon="RadioTower"
          label="Antennas and ground"
          :title="shortcutTitle('antennas')"
          :pressed="view.showRig"
          @click="view.showRig = !view.showRig"
        />
        <span class="divider" />
        <IconButton
          v-if="fields.length === 1 && fields[0].axes.length === 3"
          :icon="LayoutGrid"
          label="Four equal views"
          :pressed="view.layout === 'quad'"
          @click="view.layout = view.layout === 'quad' ? 'primary' : 'quad'"
        />
        <IconButton
          :icon="Scan"
          label="Reset the camera"
          :title="shortcutTitle('resetCamera')"
          @click="controls.resetCamera"
        />
      </template>
      <IconButton
        :icon="Camera"
        label="Save a picture"
        :title="shortcutTitle('picture')"
        @click="photographing = true"
      />
    </div>
    <div ref="stage" class="content">
      <slot />
      <ProfilePane v-if="view.ruler" :fields :ruler="view.ruler" hint="drag in a slice to draw another" />
    </div>
    <ProbeBar :fields="probed" />
    <PictureDialog v-if="photographing && stage" :container="stage" :name @close="photographing = false" />
  </div>
</template>
