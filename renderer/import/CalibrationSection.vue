<script setup lang="ts">
import { computed } from 'vue';
import FormRow from '../controls/FormRow.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import { dimensionsOf, isStored, type DraftDescription } from './draft.ts';
import FileField from './FileField.vue';
import { useForm } from './form-context.ts';
import VectorField from './VectorField.vue';

const form = useForm();
const draft = computed(() => form.draft);
const kindOf = (value: unknown): string => (isStored(value) ? 'file' : String(value ?? ''));

const REFERENCES: Record<string, DraftDescription['reference']> = { mean: 'mean', file: { file: '' } };
const CALIBRATIONS: Record<string, DraftDescription['calibration']> = {
  absolute: 'absolute',
  'opposite-receiver': 'opposite-receiver',
  file: { file: '', sphere: { centre: [], material: 'metal' } },
};
const reference = computed({
  get: () => kindOf(draft.value.reference),
  set: (kind) => (draft.value.reference = structuredClone(REFERENCES[kind])),
});
const calibration = computed({
  get: () => kindOf(draft.value.calibration),
  set: (kind) => (draft.value.calibration = structuredClone(CALIBRATIONS[kind])),
});
const sphere = computed(() => (typeof draft.value.calibration === 'object' ? draft.value.calibration : undefined));
</script>

<template>
  <PanelSection title="Reference and calibration">
    <FormRow v-slot="{ id }" label="Reference">
      <select :id v-model="reference">
        <option value="">None</option>
        <option value="file">A scan of the scene without the target</option>
        <option value="mean">The mean over the receivers</option>
      </select>
    </FormRow>
    <FormRow v-if="isStored(draft.reference)" label="Empty scene"
      ><FileField v-model="draft.reference" label="the reference"
    /></FormRow>
    <FormRow
      v-slot="{ id }"
      label="Calibration"
      :help="calibration ? undefined : 'Without one, a run shows where things are but gives no permittivity.'"
    >
      <select :id v-model="calibration">
        <option value="">None</option>
        <option value="file">A scan of a known sphere</option>
        <option value="opposite-receiver">The receiver opposite each source</option>
        <option value="absolute">Already the field of unit sources</option>
      </select>
    </FormRow>
    <template v-if="sphere">
      <FormRow label="Sphere's scan"
        ><FileField :model-value="sphere" label="the sphere's scan" @update:model-value="Object.assign(sphere, $event)"
      /></FormRow>
      <VectorField
        v-model="sphere.sphere.centre"
        label="Sphere's centre"
        :dimensions="dimensionsOf(draft)"
        :unit="form.length"
      />
      <FormRow v-slot="{ id }" label="Sphere's radius">
        <NumberField
          :id
          v-model="sphere.sphere.radius"
          :unit="form.length.name"
          :factor="form.length.factor"
          optional
          eager
        />
        <NumberField
          :model-value="sphere.sphere.material === 'metal' ? undefined : sphere.sphere.material"
          label="Sphere's permittivity"
          placeholder="metal, or type its ε"
          optional
          eager
          @update:model-value="sphere.sphere.material = $event ?? 'metal'"
        />
      </FormRow>
      <p class="muted small">
        Drift between the scans, a misplaced ball and a tilted stage are found by the fit, and need no entry.
      </p>
    </template>
  </PanelSection>
</template>
