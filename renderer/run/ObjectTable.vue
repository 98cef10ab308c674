<script setup lang="ts">
import { computed } from 'vue';
import type { FoundLayer, FoundObject } from '../api/types.ts';
import { countOf, formatNumber, withUnit, type LengthUnit } from '../controls/numbers.ts';
import PanelSection from '../controls/PanelSection.vue';
import { layerName, permittivityText } from './material-words.ts';
import { materialsLike } from './materials.ts';

const { objects, truth, unit } = defineProps<{
  objects: FoundObject[];
  truth?: FoundObject[] | null;
  unit: LengthUnit;
}>();
const emit = defineEmits<{ choose: [object: FoundObject] }>();

const lengths = (values: number[], separator: string): string =>
  values
    .map((value) => Number((value * unit.factor).toFixed(Math.max(0, unit.decimals - (unit.factor === 1 ? 1 : 2)))))
    .join(separator);

const intervalOf = ({ interval }: FoundLayer): string => interval?.map((end) => formatNumber(end)).join('–') ?? '';
const lossOf = ({ lossTangent = 0 }: FoundLayer): string =>
  lossTangent >= 0.005 ? `tan δ ${formatNumber(lossTangent, 2)}` : '';

/** A layered object is not one material, so its loss is left to its layers and no material is named. */
function remarkOn(object: FoundObject): string {
  const { permittivity, interval, shape, cover, layers, spectrum } = object;
  const materials = permittivity === undefined ? [] : materialsLike(permittivity, interval);
  const material = [lossOf(object), materials.length > 0 && `as in ${materials.join(', ')}`];
  const buried = cover !== undefined && `cover ${lengths([cover], '')} ${unit.name}`;
  return [shape, buried, spectrum?.length && 'ε at mid-band', ...(layers?.length ? [] : material)]
    .filter(Boolean)
    .join(' · ');
}

const rows = computed(() => [
  ...objects.map((object, place) => ({
    object,
    name: String(place + 1),
    label: `Fly to object ${place + 1}`,
    remark: remarkOn(object),
  })),
  ...(truth ?? []).map((object) => ({
    object,
    name: '◦',
    label: 'Fly to the truth',
    remark: 'the truth of this simulation',
  })),
]);
const valueName = computed(() =>
  objects.some(({ permittivity, metal, layers }) => permittivity !== undefined || metal || layers) ? 'ε' : 'Strength',
);

function valueOf({ metal, permittivity, strength, layers }: FoundObject): string {
  if (layers?.length) return countOf(layers.length, 'layer');
  if (metal) return 'metal';
  return permittivity === undefined
    ? formatNumber(strength)
    : `${valueName.value === 'ε' ? '' : 'ε '}${formatNumber(permittivity)}`;
}
</script>

<template>
  <PanelSection title="Objects">
    <p v-if="objects.length === 0" class="muted">None stands out from the background.</p>
    <div v-else class="scrolls objects">
      <table class="small" aria-label="Objects">
        <thead>
          <tr>
            <th>#</th>
            <th>{{ valueName }}</th>
            <th>{{ withUnit('Position', unit) }}</th>
            <th>{{ withUnit('Size', unit) }}</th>
          </tr>
        </thead>
        <tbody v-for="({ object, name, label, remark }, place) in rows" :key="place" @click="emit('choose', object)">
          <tr>
            <th scope="row">
              <button class="link" :aria-label="label" :title="label">{{ name }}</button>
            </th>
            <td class="value">{{ valueOf(object) }}</td>
            <td>{{ lengths(object.centre, ', ') }}</td>
            <td>{{ lengths(object.size, ' × ') }}</td>
          </tr>
          <tr v-if="remark || (object.interval && !object.layers)" class="muted">
            <td />
            <td class="interval">{{ object.layers?.length ? '' : intervalOf(object) }}</td>
            <td colspan="2">{{ remark }}</td>
          </tr>
          <template v-for="(layer, depth) in object.layers" :key="depth">
            <tr>
              <td />
              <td class="value">{{ permittivityText(layer) }}</td>
              <th scope="row" class="layer">{{ layerName(depth, object.layers?.length ?? 0) }}</th>
              <td>{{ lengths(layer.size, ' × ') }}</td>
            </tr>
            <tr v-if="layer.interval || lossOf(layer)" class="muted">
              <td />
              <td class="interval">{{ intervalOf(layer) }}</td>
              <td colspan="2">{{ lossOf(layer) }}</td>
            </tr>
          </template>
        </tbody>
      </table>
    </div>
  </PanelSection>
</template>

<style scoped>
.objects {
  max-height: 30vh;
  margin: -4px -4px 0;
}
tbody {
  border-top: 1px solid var(--line);
  cursor: pointer;
}
tbody:hover {
  background: var(--hover);
}
th,
td {
  padding: 3px 4px;
  border: 0;
  vertical-align: baseline;
}
tr + tr > td {
  padding-top: 0;
}
.value {
  font-size: 13px;
  font-weight: 600;
  white-space: nowrap;
}
.layer {
  color: inherit;
  font-weight: 400;
}
.interval {
  white-space: nowrap;
}
</style>
