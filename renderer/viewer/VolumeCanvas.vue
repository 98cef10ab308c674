<script setup lang="ts">
import { computed, onScopeDispose, ref } from 'vue';
import type { Box, RigGeometry } from '../api/types.ts';
import {
  COLOUR_BAR_HEIGHT,
  COLOUR_BAR_WIDTH,
  paintColourBar,
  paintLevelColourBar,
} from '../plotting/paint-colour-bar.ts';
import { drawText, type Pen, type Point } from '../plotting/pen.ts';
import type { Sheet } from '../plotting/use-canvas.ts';
import { currentGraphics, generation, renderObjects } from '../scene/graphics.ts';
import type { Lens } from '../scene/lens.ts';
import { paintOutline } from '../scene/paint-cage.ts';
import { paintRig, rigBox } from '../scene/paint-rig.ts';
import SceneCanvas from '../scene/SceneCanvas.vue';
import { withComponent } from '../scene/space.ts';
import { VolumeMesh } from '../scene/volume-mesh.ts';
import { axisColour, palette } from '../theme/theme.ts';
import type { Field } from './field.ts';
import type { LayerOutline } from './layer-outlines.ts';
import type { Look } from './look.ts';
import { paintLayersInSpace } from './paint-layers.ts';
import { useViewer } from './view-state.ts';

/** `frame` is the box that the axes span, where several views must share one. */
const props = defineProps<{
  field: Field;
  look: Look;
  label: string;
  frame?: Box;
  rig?: RigGeometry;
  outlines?: LayerOutline[];
}>();
const viewer = useViewer();
const { view } = viewer;

/** While changes come faster than this, the volume is drawn coarsely. */
const SETTLE_MILLISECONDS = 220;
const mesh = new VolumeMesh();
const rig = computed(() => (view.showRig ? props.rig : undefined));
const box = computed(() => (rig.value ? rigBox(rig.value, props.field.box) : (props.frame ?? props.field.box)));
const moving = ref(false);
let settling = 0;
let last: { key: string; field: Field; draft: boolean; picture: OffscreenCanvas | null } | undefined;

function render(lens: Lens, scale: number, draft: boolean): OffscreenCanvas | null {
  mesh.show(props.field, props.look, view.mode, view.clip, draft);
  return renderObjects([mesh], lens, scale);
}

/** Marching the rays is the costly part, so its picture is kept while only lines and labels change. */
function volumePicture(lens: Lens, { scale }: Sheet): OffscreenCanvas | null {
  const { field, look } = props;
  const key = JSON.stringify([
    view.orbit,
    view.zDown,
    view.mode,
    view.clip,
    look,
    box.value,
    lens.width,
    lens.height,
    scale,
    generation.value,
  ]);
  const changed = key !== last?.key || field !== last.field;
  if (changed) moving.value = true;
  const draft = moving.value;
  if (last && !changed && last.draft === draft) return last.picture;
  last = { key, field, draft, picture: render(lens, draft ? (currentGraphics()?.software ? 0.3 : 0.7) : scale, draft) };
  clearTimeout(settling);
  if (draft) settling = window.setTimeout(() => (moving.value = false), SETTLE_MILLISECONDS);
  return last.picture;
}

function paintMarks(pen: Pen, lens: Lens): void {
  const { min, max } = props.field.box;
  const { clip, ruler } = view;
  pen.globalAlpha = 0.55;
  for (const axis of view.showCrosshair ? [0, 1, 2] : []) {
    lens.line(
      pen,
      withComponent(viewer.crosshair, axis, min[axis]),
      withComponent(viewer.crosshair, axis, max[axis]),
      axisColour(axis),
    );
  }
  pen.globalAlpha = 1;
  if (view.showLayers) paintLayersInSpace(pen, lens, props.outlines ?? []);
  if (clip)
    paintOutline(
      pen,
      lens,
      { min: withComponent(min, clip.axis, clip.position), max: withComponent(max, clip.axis, clip.position) },
      palette.value.muted,
    );
  if (ruler) lens.line(pen, ...ruler, palette.value.text, 1.5);
}

/** A narrow pane has its colour bar below. */
const inset = ({ width }: Sheet): Point => (width < 380 ? [0, COLOUR_BAR_HEIGHT] : [COLOUR_BAR_WIDTH, 0]);

function paint(pen: Pen, lens: Lens, sheet: Sheet): void {
  const picture = sheet.print ? render(lens, sheet.scale, false) : volumePicture(lens, sheet);
  if (moving.value) pen.canvas.ariaBusy = 'true';
  const length = Math.min(260, sheet.height - 40);
  if (lens.height < sheet.height) paintLevelColourBar(pen, props.look, 24, lens.height, sheet.width - 48);
  else paintColourBar(pen, props.look, lens.width, (sheet.height - length) / 2, length);
  pen.save();
  pen.beginPath();
  pen.rect(0, 0, lens.width, lens.height);
  pen.clip();
  if (rig.value) paintRig(pen, lens, box.value, { ...rig.value, region: props.field.box });
  if (picture) pen.drawImage(picture, 0, 0, lens.width, lens.height);
  else
    drawText(pen, 'The 3D view needs WebGL 2, which did not start. The slices work without it.', [lens.width / 2, 12]);
  paintMarks(pen, lens);
  pen.restore();
}

onScopeDispose(() => {
  clearTimeout(settling);
  mesh.release();
});
</script>

<template>
  <SceneCanvas v-model:orbit="view.orbit" :box :unit="field.unit" :z-down="view.zDown" :label :content="paint" :inset />
</template>
