<script setup lang="ts">
import { computed } from 'vue';
import FormRow from '../controls/FormRow.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import { PHYSICS_NAMES } from '../data/dataset-facts.ts';
import { dimensionsOf, needsOnePolarization, SIDES, takesPolarizations, type Samples } from './draft.ts';
import { useForm } from './form-context.ts';
import PolarizationsField from './PolarizationsField.vue';
import VectorField from './VectorField.vue';

defineProps<{ samples: Samples }>();
const form = useForm();
const draft = computed(() => form.draft);
const buried = computed({
  get: () => draft.value.ground !== undefined,
  set: (on) => (draft.value.ground = on ? {} : undefined),
});
const CORNERS = { min: 'Region from', max: 'Region to' };
</script>

<template>
  <PanelSection title="Scene">
    <FormRow v-slot="{ id }" label="Wave model">
      <select :id v-model="draft.physics">
        <option v-for="(title, physics) in PHYSICS_NAMES" :key="physics" :value="physics">{{ title }}</option>
      </select>
    </FormRow>
    <VectorField
      v-if="needsOnePolarization(draft, samples)"
      v-model="draft.polarization"
      label="Polarization"
      :dimensions="3"
    />
    <template v-if="takesPolarizations(draft)">
      <PolarizationsField v-for="side in SIDES" :key="side" :side :samples />
    </template>
    <VectorField
      v-for="(label, corner) in CORNERS"
      :key="corner"
      :model-value="draft.region?.[corner]"
      :label
      :dimensions="dimensionsOf(draft)"
      :unit="form.length"
      :help="corner === 'max' ? 'Where targets may be. Left empty, it is all that the antennas look at.' : undefined"
      @update:model-value="draft.region = { min: [], max: [], ...draft.region, [corner]: $event }"
    />
    <FormRow v-slot="{ id }" label="Background ε">
      <NumberField
        :id
        :model-value="draft.background?.permittivity"
        placeholder="1, air"
        optional
        eager
        @update:model-value="
          draft.background = $event === undefined ? undefined : { ...draft.background, permittivity: $event }
        "
      />
      <label class="row grow"><input v-model="buried" type="checkbox" />Targets are buried</label>
    </FormRow>
    <FormRow
      v-if="draft.ground"
      v-slot="{ id }"
      label="Ground ε"
      help="The ground lies beyond its surface, towards +z. What is left empty is estimated."
    >
      <NumberField :id v-model="draft.ground.permittivity" optional eager />
      <NumberField
        v-model="draft.ground.surfaceZ"
        label="z of the ground's surface"
        placeholder="surface z"
        :unit="form.length.name"
        :factor="form.length.factor"
        optional
        eager
      />
    </FormRow>
    <FormRow v-slot="{ id }" label="Name"
      ><input :id v-model="draft.name" maxlength="300" placeholder="From the file"
    /></FormRow>
  </PanelSection>
</template>
