<script setup lang="ts">
import { computed } from 'vue';
import FormRow from '../controls/FormRow.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import AxisField from './AxisField.vue';
import {
  axesOf,
  dimensionsOf,
  isStored,
  lengthOf,
  type DraftDescription,
  type DraftTraits,
  type Samples,
} from './draft.ts';
import FileField from './FileField.vue';
import { useForm } from './form-context.ts';
import PointsField from './PointsField.vue';
import VectorField from './VectorField.vue';

const { samples } = defineProps<{ samples: Samples }>();
const form = useForm();
const draft = computed(() => form.draft);

const RECEIVERS: Record<string, () => DraftDescription['receivers']> = {
  plane: () => ({ kind: 'plane', z: 0 }),
  points: () => ({ kind: 'points' }),
};
const SOURCES: Record<string, () => DraftDescription['sources']> = {
  monostatic: () => ({ kind: 'monostatic' }),
  carriage: () => ({ kind: 'carriage' }),
  points: () => ({
    kind: 'points',
    positions: draft.value.receivers?.kind === 'points' ? draft.value.receivers.positions : undefined,
  }),
  'plane-waves': () => ({ kind: 'plane-waves', directions: [[0, 0, 1]] }),
};
/** What the antennas are outlasts a change of where they are. */
const traitsOf = ({ antenna, polarizations, boresight }: DraftTraits = {}): DraftTraits => ({
  antenna,
  polarizations,
  boresight,
});
const receiverKind = computed({
  get: () => draft.value.receivers?.kind ?? '',
  set: (kind) => (draft.value.receivers = { ...RECEIVERS[kind]?.(), ...traitsOf(draft.value.receivers) }),
});
const sourceKind = computed({
  get: () => draft.value.sources?.kind ?? '',
  set: (kind) => (draft.value.sources = { ...SOURCES[kind]?.(), ...traitsOf(draft.value.sources) }),
});
const pairs = computed({
  get: () =>
    Array.isArray(draft.value.channels)
      ? 'listed'
      : draft.value.channels
        ? String(draft.value.channels.firstIndex ?? 0)
        : '',
  set: (first) =>
    (draft.value.channels = first
      ? { file: '', ...(isStored(draft.value.channels) && draft.value.channels), firstIndex: first === '1' ? 1 : 0 }
      : undefined),
});
const asksReceivers = computed(() => !samples.placesReceivers || form.overriding || draft.value.receivers?.kind);
const asksSources = computed(() => !samples.placesSources || form.overriding || draft.value.sources?.kind);
</script>

<template>
  <PanelSection v-if="asksReceivers || asksSources" title="Antennas">
    <FormRow v-if="asksReceivers" v-slot="{ id }" label="Receivers">
      <select :id v-model="receiverKind">
        <option value="" :disabled="!samples.placesReceivers">
          {{ samples.placesReceivers ? 'As the file says' : 'Choose…' }}
        </option>
        <option value="plane">A raster on a plane</option>
        <option value="points">At given points</option>
      </select>
    </FormRow>
    <template v-if="draft.receivers?.kind === 'plane'">
      <AxisField
        v-for="axis in ['x', 'y'] as const"
        :key="axis"
        v-model="draft.receivers[axis]"
        :label="`Raster ${axis}`"
        :unit="form.length"
        :file-units="['m', 'cm', 'mm']"
        :count="lengthOf(axis, draft, samples)"
      />
      <FormRow v-slot="{ id }" label="Raster z"
        ><NumberField
          :id
          v-model="draft.receivers.z"
          :unit="form.length.name"
          :factor="form.length.factor"
          optional
          eager
      /></FormRow>
    </template>
    <PointsField v-else-if="draft.receivers?.kind" v-model="draft.receivers.positions" label="Receiver positions" />
    <FormRow v-if="asksSources" v-slot="{ id }" label="Sources">
      <select :id v-model="sourceKind">
        <option value="" :disabled="!samples.placesSources">
          {{ samples.placesSources ? 'As the file says' : 'Choose…' }}
        </option>
        <option value="monostatic">Each receiver is its own source (monostatic)</option>
        <option value="carriage">A pair on one carriage</option>
        <option value="points">At given points, such as one fixed horn</option>
        <option value="plane-waves">Plane waves</option>
      </select>
    </FormRow>
    <PointsField v-if="draft.sources?.kind === 'points'" v-model="draft.sources.positions" label="Source positions" />
    <PointsField
      v-else-if="draft.sources?.kind === 'plane-waves'"
      v-model="draft.sources.directions"
      label="Directions of travel"
      directions
    />
    <VectorField
      v-else-if="draft.sources?.kind === 'carriage'"
      v-model="draft.sources.offset"
      label="Source offset"
      :dimensions="dimensionsOf(draft)"
      :unit="form.length"
      help="From the receiver to the transmitter. The positions above are the receiver's."
    />
    <FormRow
      v-if="
        pairs ||
        (axesOf(draft, samples).includes('channel') && draft.receivers?.kind === 'points' && sourceKind !== 'carriage')
      "
      v-slot="{ id }"
      label="Channels"
    >
      <select :id v-model="pairs">
        <option value="">Every pair, source by source</option>
        <option v-if="pairs === 'listed'" value="listed">As the description lists them</option>
        <option value="0">Pairs in a file, counted from 0</option>
        <option value="1">Pairs in a file, counted from 1</option>
      </select>
    </FormRow>
    <FormRow v-if="isStored(draft.channels)" label="Pairs"
      ><FileField v-model="draft.channels" label="the channels"
    /></FormRow>
  </PanelSection>
</template>
