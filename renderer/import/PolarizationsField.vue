<script setup lang="ts">
import { computed } from 'vue';
import FormRow from '../controls/FormRow.vue';
import { dimensionsOf, isMonostatic, isStored, type Points, type Samples, type Side } from './draft.ts';
import FileField from './FileField.vue';
import { useForm } from './form-context.ts';
import RowsField from './RowsField.vue';

const { side, samples } = defineProps<{ side: Side; samples: Samples }>();
const form = useForm();

const list = computed({
  get: () => form.draft[side]?.polarizations,
  set: (points) => ((form.draft[side] ??= {}).polarizations = points),
});
const EMPTY: Record<string, Points> = { list: [], file: { file: '' } };
const kind = computed({
  get: () => (isStored(list.value) ? 'file' : list.value ? 'list' : ''),
  set: (chosen) => (list.value = structuredClone(EMPTY[chosen])),
});
const flat = computed(() => dimensionsOf(form.draft) === 2);
const withoutList = computed(() => {
  const other = side === 'sources' ? 'receivers' : 'sources';
  if (isMonostatic(form.draft, samples) && form.draft[other]?.polarizations) return `Polarized as the ${other}`;
  return flat.value ? 'Polarized along a circle round the origin' : 'All have the one polarization';
});
const noun = side === 'sources' ? 'source' : 'receiver';
</script>

<template>
  <FormRow v-slot="{ id }" :label="`Each ${noun}`">
    <select :id v-model="kind">
      <option value="">{{ withoutList }}</option>
      <option value="list">Has its own polarization, in a list</option>
      <option value="file">Has its own polarization, in a file</option>
    </select>
  </FormRow>
  <FormRow
    v-if="list"
    label="Polarizations"
    :help="`A row for each ${noun}, in their order; on a raster, x runs fastest.`"
  >
    <FileField v-if="isStored(list)" v-model="list" :label="`the ${noun} polarizations`" />
    <RowsField
      v-else
      v-model="list"
      :factor="1"
      :widths="flat ? [2, 3] : [3]"
      :aria-label="`Polarizations of the ${side}`"
      :placeholder="flat ? 'x, y' : 'x, y, z'"
    />
  </FormRow>
</template>
