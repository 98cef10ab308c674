<script setup lang="ts">
import { computed } from 'vue';
import PanelSection from '../controls/PanelSection.vue';
import AntennaTypeFields from './AntennaTypeFields.vue';
import { isMonostatic, SIDES, type Samples, type Side } from './draft.ts';
import { useForm } from './form-context.ts';

const { samples } = defineProps<{ samples: Samples }>();
const form = useForm();

/** One antenna that sends and receives is asked for once, on whichever side the description states it. */
const sides = computed((): Side[] => {
  const { draft } = form;
  if (draft.sources?.kind === 'plane-waves') return ['receivers'];
  if (!isMonostatic(draft, samples)) return SIDES;
  const stated = SIDES.filter((side) => draft[side]?.antenna ?? draft[side]?.boresight);
  return stated.length > 0 ? stated : ['sources'];
});
const NAMES = { sources: 'Source', receivers: 'Receiver' };
const alone = computed(() => sides.value.length === 1 && isMonostatic(form.draft, samples));
</script>

<template>
  <PanelSection title="Type of antenna">
    <AntennaTypeFields v-for="side in sides" :key="side" :side :name="alone ? 'Antenna' : NAMES[side]" />
  </PanelSection>
</template>
