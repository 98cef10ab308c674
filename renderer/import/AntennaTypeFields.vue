<script setup lang="ts">
import { computed } from 'vue';
import FormRow from '../controls/FormRow.vue';
import NumberField from '../controls/NumberField.vue';
import { capitalised, keyInWords } from '../controls/words.ts';
import { dimensionsOf, type Point, type Side } from './draft.ts';
import { useForm } from './form-context.ts';
import VectorField from './VectorField.vue';

/** The kind, sizes and boresight of the antennas of one side, which the labels call `name`. */
const { side, name } = defineProps<{ side: Side; name: string }>();
const form = useForm();

const antenna = computed(() => form.draft[side]?.antenna);
const kind = computed({
  get: () => antenna.value?.kind ?? '',
  set: (chosen) => ((form.draft[side] ??= {}).antenna = chosen ? { kind: chosen } : undefined),
});
const boresight = computed({
  get: () => form.draft[side]?.boresight,
  set: (direction) => ((form.draft[side] ??= {}).boresight = direction),
});
const dimensions = computed(() => form.antennaKinds.find((each) => each.kind === kind.value)?.dimensions ?? {});
const labelOf = (size: string): string => `${name} ${keyInWords(size).toLowerCase()}`;
const partsOf = (size: string): Point => [antenna.value?.[size]].flat() as Point;

function setSize(size: string, place: number, value: number | undefined): void {
  const parts = Array.from({ length: dimensions.value[size].count }, (_, at) =>
    at === place ? value : partsOf(size)[at],
  );
  if (antenna.value) antenna.value[size] = parts.length === 1 ? value : parts;
}
</script>

<template>
  <FormRow v-slot="{ id }" :label="`${name} type`">
    <select :id v-model="kind">
      <option value="">Find it from the calibration scan</option>
      <option v-for="each in form.antennaKinds" :key="each.kind" :value="each.kind">
        {{ capitalised(each.title) }}
      </option>
    </select>
  </FormRow>
  <FormRow
    v-for="({ count, description }, size) in dimensions"
    :key="`${kind} ${size}`"
    :label="labelOf(size)"
    :help="`${description}.`"
  >
    <NumberField
      v-for="number in count"
      :key="number"
      :model-value="partsOf(size)[number - 1]"
      :label="count === 1 ? labelOf(size) : `${labelOf(size)} ${number}`"
      :unit="form.length.name"
      :factor="form.length.factor"
      optional
      eager
      @update:model-value="setSize(size, number - 1, $event)"
    />
  </FormRow>
  <VectorField
    v-if="kind !== 'dipole' || boresight"
    v-model="boresight"
    :label="`${name} boresight`"
    :dimensions="dimensionsOf(form.draft)"
    help="Left empty, it faces the region: along z on a planar rig."
  />
</template>
