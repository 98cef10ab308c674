<script setup lang="ts">
import { computed } from 'vue';
import type { Vector3 } from '../api/types.ts';
import { clamp, formatLength, withUnit } from '../controls/numbers.ts';
import type { ImageFrame, Raster, Zoom } from '../plotting/image-frame.ts';
import { paintCrosshair } from '../plotting/paint-raster.ts';
import type { Pen, Point } from '../plotting/pen.ts';
import RasterCanvas from '../plotting/RasterCanvas.vue';
import { AXIS_NAMES, triple, withComponent } from '../scene/space.ts';
import { AXIS_COLOURS_ON_A_MAP, axisColour } from '../theme/theme.ts';
import { cellAt, planeAxes, positionOf, sliceOf, type Field } from './field.ts';
import type { LayerOutline } from './layer-outlines.ts';
import type { Look } from './look.ts';
import MaximisablePane from './MaximisablePane.vue';
import { paintLayersOnSlice } from './paint-layers.ts';
import { paintArrows, paintRuler } from './paint-slice-marks.ts';
import { useViewer } from './view-state.ts';

const {
  field,
  normal,
  prefix = '',
  outlines = [],
} = defineProps<{
  field: Field;
  look: Look;
  normal: number;
  prefix?: string;
  colourBar?: boolean;
  outlines?: LayerOutline[];
}>();
const viewer = useViewer();
const { view } = viewer;

const axes = computed(() => planeAxes(normal));
const title = computed(() => prefix + axes.value.map((axis) => AXIS_NAMES[axis].toUpperCase()).join(''));
const layer = computed(() => cellAt(field, viewer.crosshair)[normal]);
const depth = computed(() => field.origin[normal] + layer.value * field.spacing[normal]);
const detail = computed(() =>
  field.shape[normal] > 1 ? `${AXIS_NAMES[normal]} = ${formatLength(depth.value, field.unit)} ${field.unit.name}` : '',
);
const inPlane = (point: Vector3): Point => [point[axes.value[0]], point[axes.value[1]]];
const inSpace = ([x, y]: Point, rest: Vector3): Vector3 =>
  withComponent(withComponent(rest, axes.value[0], x), axes.value[1], y);
const zoom = computed((): Zoom => ({ factor: view.sliceZoom, centre: inPlane(view.sliceCentre ?? viewer.crosshair) }));

const raster = computed((): Raster => {
  const [x, y] = axes.value.map((axis) => ({
    label: withUnit(AXIS_NAMES[axis], field.unit),
    start: field.origin[axis],
    step: field.spacing[axis],
    count: field.shape[axis],
    factor: field.unit.factor,
  }));
  return { values: sliceOf(field, field.values, normal, layer.value), x, y, yDown: view.zDown, isometric: true };
});

function overlay(pen: Pen, frame: ImageFrame): void {
  if (field.arrows) paintArrows(pen, frame, field, normal, layer.value, view.zDown);
  if (view.showLayers) paintLayersOnSlice(pen, frame, outlines, normal, depth.value);
  if (view.showCrosshair)
    paintCrosshair(pen, frame, inPlane(viewer.crosshair), [
      AXIS_COLOURS_ON_A_MAP[axes.value[1]],
      AXIS_COLOURS_ON_A_MAP[axes.value[0]],
    ]);
  if (view.ruler) paintRuler(pen, frame, field, normal, depth.value, view.ruler);
}

function pick(point: Point, first: boolean): void {
  const place = inSpace(point, withComponent(viewer.crosshair, normal, depth.value));
  if (viewer.measuring) view.ruler = [first || !view.ruler ? place : view.ruler[0], place];
  else viewer.crosshair = positionOf(field, cellAt(field, place));
}

function step(cells: Vector3): void {
  const moved = triple((axis) => viewer.crosshair[axis] + cells[axis] * field.spacing[axis]);
  viewer.crosshair = positionOf(field, cellAt(field, moved));
  if (viewer.measuring && view.ruler) view.ruler = [view.ruler[0], viewer.crosshair];
}

const leaf = (layers: number): void => step(withComponent([0, 0, 0], normal, layers));

function magnify(factor: number): void {
  view.sliceZoom = clamp(view.sliceZoom * factor, 1, 32);
  view.sliceCentre = viewer.crosshair;
}

function wheel({ deltaY, ctrlKey, metaKey }: WheelEvent): void {
  if (ctrlKey || metaKey || field.shape[normal] === 1) magnify(Math.exp(-deltaY / 500));
  else leaf(-Math.sign(deltaY));
}

const KEYS: Partial<Record<string, () => unknown>> = {
  PageUp: () => leaf(1),
  PageDown: () => leaf(-1),
  '+': () => magnify(1.25),
  '=': () => magnify(1.25),
  '-': () => magnify(0.8),
  Enter: () => viewer.measuring && pick(inPlane(viewer.crosshair), true),
};
</script>

<template>
  <MaximisablePane :name="title" :title :detail :colour="axisColour(normal)">
    <RasterCanvas
      :raster
      :scale="look"
      :label="`${title} slice`"
      :colour-bar="colourBar || view.maximised === title"
      :smooth="view.smooth"
      :zoom
      :overlay
      interactive
      @pick="pick"
      @pan="view.sliceCentre = inSpace($event, view.sliceCentre ?? viewer.crosshair)"
      @step="step(inSpace($event, [0, 0, 0]))"
      @wheel.prevent="wheel"
      @keydown="!$event.ctrlKey && !$event.metaKey && KEYS[$event.key]?.()"
    />
  </MaximisablePane>
</template>
