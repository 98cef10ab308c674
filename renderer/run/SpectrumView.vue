<script setup lang="ts">
import { computed } from 'vue';
import type { Run } from '../api/types.ts';
import LineChart from '../plotting/LineChart.vue';
import ViewPane from '../plotting/ViewPane.vue';
import { spectrumCharts } from './spectrum-charts.ts';
import VerdictPanel from './VerdictPanel.vue';

const { run } = defineProps<{ run: Run }>();
const panes = computed(() => spectrumCharts(run.objects ?? []));
</script>

<template>
  <div class="workspace">
    <div class="content">
      <div class="panes">
        <ViewPane v-for="{ title, detail, chart } in panes" :key="title" :title :detail>
          <LineChart :chart :label="`${title} against frequency`" />
        </ViewPane>
      </div>
    </div>
    <aside class="sidebar" tabindex="0"><VerdictPanel :run /></aside>
  </div>
</template>
