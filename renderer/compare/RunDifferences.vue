<script setup lang="ts">
import { computed } from 'vue';
import type { Run } from '../api/types.ts';
import { formatPercent, formatSeconds } from '../controls/numbers.ts';
import PanelSection from '../controls/PanelSection.vue';
import { capitalised, keyInWords } from '../controls/words.ts';
import { parameterInWords } from '../parameters/parameter-text.ts';
import { permittivityText } from '../run/material-words.ts';
import { useCatalogue } from '../shell/catalogue.ts';

const { runs } = defineProps<{ runs: Run[] }>();
const catalogue = useCatalogue();

const row = (name: string, text: (run: Run) => string): string[] => [name, ...runs.map(text)];
const used = (run: Run): Run['parameters'] => ({ ...run.chosen, ...run.parameters });
const shellText = ({ objects }: Run): string => permittivityText(objects?.[0]?.layers?.at(-1));

const tables = computed(() => {
  const [first, second] = runs.map(used);
  const keys = Object.keys({ ...first, ...second }).filter(
    (key) => JSON.stringify(first[key]) !== JSON.stringify(second[key]),
  );
  return {
    Results: [
      row('Verdict', ({ verdict = '' }) => capitalised(verdict)),
      row('Strongest ε', ({ objects }) => permittivityText(objects?.[0])),
      ...(runs.some(({ objects }) => objects?.[0]?.layers) ? [row('Its shell', shellText)] : []),
      row('Misfit', ({ misfit }) => formatPercent(misfit)),
      row('Time', ({ seconds }) => formatSeconds(seconds)),
    ],
    'Parameters that differ': [
      ...(runs[0].datasetId === runs[1].datasetId ? [] : [row('Dataset', ({ datasetName }) => datasetName)]),
      ...(runs[0].method === runs[1].method ? [] : [row('Method', ({ method }) => method)]),
      ...keys.map((key) =>
        row(keyInWords(key), (run) => parameterInWords(catalogue.methodById(run.method), key, used(run)[key])),
      ),
    ],
  };
});
</script>

<template>
  <PanelSection v-for="(rows, title) in tables" :key="title" :title>
    <p v-if="rows.length === 0" class="muted">None.</p>
    <table v-else class="small">
      <thead>
        <tr>
          <td />
          <th>A</th>
          <th>B</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="[name, first, second] in rows" :key="name">
          <th scope="row" class="muted">{{ name }}</th>
          <td>{{ first }}</td>
          <td>{{ second }}</td>
        </tr>
      </tbody>
    </table>
  </PanelSection>
</template>

<style scoped>
table {
  margin-top: -8px;
  table-layout: fixed;
}
th,
td {
  padding: 2px 6px 2px 0;
  border: 0;
  font-weight: 400;
  vertical-align: baseline;
  overflow-wrap: anywhere;
}
</style>
