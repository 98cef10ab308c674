<script setup lang="ts">
import { computed } from 'vue';
import type { FoundAntenna, FoundRig } from '../api/types.ts';
import { formatIn, frequencyUnit } from '../controls/numbers.ts';
import PanelSection from '../controls/PanelSection.vue';

const { rig } = defineProps<{ rig: FoundRig }>();

const CAPTIONS = { sources: "Source's beam", receivers: "Receiver's beam", both: 'Beam' };
const directive = computed(() => rig.antennas.filter(({ beam }) => beam.length > 0));

const widthsInWords = (width: FoundAntenna['beam'][number]['width']): string =>
  width.map((degrees) => (degrees === null ? 'wide' : `${Math.round(degrees)}°`)).join(' × ');
</script>

<template>
  <PanelSection title="Rig">
    <p v-for="({ label, text }, place) in rig.summary" :key="place" class="line">
      <strong>{{ label }}.</strong> {{ text }}
    </p>
    <table v-for="{ side, beam } in directive" :key="side" class="small" :aria-label="CAPTIONS[side]">
      <thead>
        <tr>
          <th>{{ CAPTIONS[side] }}</th>
          <th title="Between the half-power directions, in the H-plane and the E-plane">Width, H × E</th>
          <th title="How far it lies behind the aperture">Phase centre</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ frequency, width, phaseCentre }, place) in beam" :key="place">
          <th scope="row">{{ formatIn(frequency, frequencyUnit(frequency)) }}</th>
          <td>{{ widthsInWords(width) }}</td>
          <td>{{ Math.round(1000 * phaseCentre) }} mm</td>
        </tr>
      </tbody>
    </table>
  </PanelSection>
</template>

<style scoped>
.line {
  overflow-wrap: anywhere;
}
strong {
  font-weight: 600;
}
table {
  table-layout: fixed;
}
th,
td {
  padding: 3px 0;
}
</style>
