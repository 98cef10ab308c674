<script setup lang="ts">
import { ArrowLeftRight } from '@lucide/vue';
import { RouterLink } from 'vue-router';
import { call } from '../api/client.ts';
import { useResource } from '../api/use-resource.ts';
import AwaitedResource from '../shell/AwaitedResource.vue';
import ScreenHeader from '../shell/ScreenHeader.vue';
import { loadMaps } from '../viewer/run-fields.ts';
import PairView from './PairView.vue';
import RunDifferences from './RunDifferences.vue';

const { first, second } = defineProps<{ first: string; second: string }>();
const NAMES = ['A', 'B'];

const pair = useResource(
  () => [first, second],
  async (ids) => {
    const runs = await Promise.all(ids.map((id) => call('GET /runs/:id', { id })));
    const [one, other] = runs.map(({ grid }) => grid?.shape.length);
    if (one !== other) throw new Error('Only finished maps with the same number of dimensions can be compared.');
    return { runs, maps: await Promise.all(runs.map(loadMaps)) };
  },
);
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Compare">
      <RouterLink v-for="(run, place) in pair.value?.runs" :key="place" class="row" :to="`/runs/${run.id}`">
        <span class="tag">{{ NAMES[place] }}</span><span class="link truncate">{{ run.name }}</span>
      </RouterLink>
      <template #actions
        ><RouterLink class="button" :to="`/compare/${second}/${first}`"><ArrowLeftRight />Swap</RouterLink></template
      >
    </ScreenHeader>
    <PairView
      v-if="pair.value"
      :maps="pair.value.maps"
      :names="NAMES"
      :objects="pair.value.runs.map(({ objects }) => objects)"
    >
      <RunDifferences :runs="pair.value.runs" />
    </PairView>
    <AwaitedResource v-else :error="pair.error" />
  </div>
</template>
