<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import type { FoundObject } from '../api/types.ts';
import FactList from '../controls/FactList.vue';
import { formatNumber, formatPercent } from '../controls/numbers.ts';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { symmetricRange } from '../plotting/ranges.ts';
import { unionOf } from '../scene/space.ts';
import { createViewer } from '../viewer/create-viewer.ts';
import CurvePane from '../viewer/CurvePane.vue';
import DisplayPanel from '../viewer/DisplayPanel.vue';
import { layerOutlines } from '../viewer/layer-outlines.ts';
import { automaticLook, resolveLook } from '../viewer/look.ts';
import ProfilePane from '../viewer/ProfilePane.vue';
import { channelsOf, fieldOf, type RunMaps } from '../viewer/run-fields.ts';
import SlicePane from '../viewer/SlicePane.vue';
import { freshView } from '../viewer/view-state.ts';
import ViewerFrame from '../viewer/ViewerFrame.vue';
import VolumePane from '../viewer/VolumePane.vue';
import { differenceOf, sizeOfDifference } from './difference.ts';

/** Two maps and their difference, with one camera, one crosshair and, for one quantity, one colour range. */
const {
  maps,
  names,
  objects = [],
} = defineProps<{
  maps: RunMaps[];
  names: string[];
  /** Those of each map. */
  objects?: (FoundObject[] | undefined)[];
}>();
const view = reactive(freshView());
const PLANES = [
  [2, 'XY'],
  [1, 'XZ'],
  [0, 'YZ'],
] as const;
const normal = ref(2);

const channels = computed(() =>
  channelsOf(maps[0]).filter(([channel]) => channelsOf(maps[1]).some(([other]) => other === channel)),
);
const fields = computed(() => maps.map((each, place) => fieldOf(each, view.channel, names[place])));
const alike = computed(() => maps[0].quantity === maps[1].quantity);
const controls = createViewer(
  view,
  computed(() => (alike.value ? fields.value : fields.value.slice(0, 1))),
  () => objects[0]?.[0],
);
const { choice, look } = controls;
const difference = computed(() => (alike.value ? differenceOf(fields.value[0], fields.value[1]) : undefined));
const size = computed(() => difference.value && sizeOfDifference(fields.value[0], difference.value));

const columns = computed(() => {
  const [first, second] = fields.value;
  const field = difference.value;
  if (!field)
    return [
      { field: first, look: look.value },
      { field: second, look: resolveLook(automaticLook(choice.value.map), [second]) },
    ];
  const signed = resolveLook({ ...automaticLook('diverging'), range: symmetricRange(field.range) }, [field]);
  return [
    { field: first, look: look.value },
    { field: second, look: look.value },
    { field, look: signed },
  ];
});
const outlines = computed(() => objects.map((found) => layerOutlines(found)));
const frame = computed(() => unionOf(fields.value.map(({ box }) => box)));
const dimensions = computed(() => Math.min(...fields.value.map(({ axes }) => axes.length)));
</script>

<template>
  <div class="workspace">
    <ViewerFrame
      :controls
      :fields
      :probed="columns.map(({ field }) => field)"
      :channels
      :has-layers="outlines.flat().length > 0"
      name="comparison"
    >
      <template #tools
        ><SegmentedControl v-if="dimensions === 3" v-model="normal" label="Slice" :options="PLANES"
      /></template>
      <div v-if="dimensions === 1" class="panes">
        <CurvePane :fields :title="fields[0].label" />
        <CurvePane v-if="difference" :fields="[difference]" :title="difference.name" />
      </div>
      <div
        v-else
        class="panes"
        :style="
          view.maximised
            ? {}
            : { gridTemplateColumns: `repeat(${dimensions === 3 ? columns.length : 2}, minmax(0, 1fr))` }
        "
      >
        <VolumePane
          v-for="(column, place) in dimensions === 3 ? columns : []"
          :key="column.field.name"
          v-bind="column"
          :frame
          :outlines="outlines[place]"
          :prefix="`${column.field.name} · `"
        />
        <SlicePane
          v-for="(column, place) in columns"
          :key="column.field.name"
          v-bind="column"
          :normal="dimensions === 3 ? normal : column.field.shape.lastIndexOf(1)"
          :prefix="`${column.field.name} · `"
          :outlines="outlines[place]"
          :colour-bar="dimensions === 2"
        />
        <ProfilePane
          v-if="dimensions === 2 && difference && !view.maximised"
          :fields
          :ruler="controls.lineAcross(0.001)"
          hint="across the crosshair"
        />
      </div>
    </ViewerFrame>
    <aside class="sidebar" tabindex="0">
      <slot />
      <PanelSection title="Difference">
        <p v-if="difference && difference.missing === difference.values.length" class="muted">
          The two maps cover no common place.
        </p>
        <FactList
          v-else-if="size"
          :facts="[
            ['Largest', formatNumber(size.largest)],
            ['Relative L2', formatPercent(size.relative)],
          ]"
        />
        <p v-else class="muted">
          One map shows {{ maps[0].quantity }} and the other {{ maps[1].quantity }}, so each has its own colours.
        </p>
        <p v-if="difference && difference.missing > 0 && size?.largest" class="muted small">
          Where both maps have values.
        </p>
      </PanelSection>
      <DisplayPanel v-if="dimensions > 1" v-model="choice" :field="fields[0]" :look />
    </aside>
  </div>
</template>
