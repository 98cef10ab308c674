<script setup lang="ts">
import { Copy, Download } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import { useRouter } from 'vue-router';
import { call } from '../api/client.ts';
import type { DraftFolder, ImportFailure, ImportSource } from '../api/types.ts';
import ActionMenu from '../controls/ActionMenu.vue';
import { download } from '../controls/download.ts';
import NoticeBox from '../controls/NoticeBox.vue';
import { useSubmission } from '../controls/use-submission.ts';
import { scanInWords } from '../data/dataset-facts.ts';
import { useIntake } from '../data/intake.ts';
import { useExperiments } from '../history/experiments.ts';
import PlotPane from '../plotting/PlotPane.vue';
import ViewPane from '../plotting/ViewPane.vue';
import ScreenHeader from '../shell/ScreenHeader.vue';
import AntennaSection from './AntennaSection.vue';
import AntennaTypeSection from './AntennaTypeSection.vue';
import CalibrationSection from './CalibrationSection.vue';
import { draftFor } from './draft.ts';
import { LENGTH_UNITS } from './form-context.ts';
import SamplesSection from './SamplesSection.vue';
import SceneSection from './SceneSection.vue';
import SweepSection from './SweepSection.vue';
import { useDraft } from './use-draft.ts';
import { useEarlierRigs } from './use-earlier-rigs.ts';

const { source, folder, failures } = defineProps<{
  source: ImportSource;
  folder: DraftFolder;
  failures: ImportFailure[];
}>();
const RigCanvas = defineAsyncComponent(() => import('../scene/RigCanvas.vue'));
const [router, intake, experiments] = [useRouter(), useIntake(), useExperiments()];

const { form, survey, needed, text, checked, checking, rig } = useDraft(source, () => folder);
const earlierRigs = useEarlierRigs(({ name, ...earlier }) => (form.draft = draftFor(form.draft.data.file, earlier)));
const faultyDescription = failures.find(({ file }) => /\.json$/i.test(file));

const { submit, busy, refusal } = useSubmission(async () => {
  if (!text.value) return;
  const body = { source, description: JSON.parse(text.value), experimentId: experiments.current?.id };
  await router.push(`/data/${(await call('POST /window/drafts/import', { body })).id}`);
  intake.discard(source);
});

function save(): void {
  const stem = form.draft.name?.trim() || form.draft.data.file.replace(/\.\w*$/, '') || 'scan';
  download(new Blob([`${text.value}\n`], { type: 'application/json' }), `${stem}.scan.json`);
}
</script>

<template>
  <form class="screen" @submit.prevent="submit">
    <ScreenHeader title="Guided import">
      <template #actions>
        <ActionMenu label="Same rig as" :icon="Copy" :actions="earlierRigs" />
        <button
          v-if="'uploadId' in source"
          type="button"
          class="button"
          @click="intake.addFiles(source.uploadId, folder.place)"
        >
          Add files…
        </button>
        <button
          type="button"
          class="button"
          :disabled="!text"
          title="Keep it beside the data; it then opens without questions"
          @click="save"
        >
          <Download />Save the description
        </button>
        <button v-if="failures.length === 0" type="button" class="button" @click="intake.openSource(source)">
          {{ folder.lines ? 'Open each line by itself' : 'Open as it is' }}
        </button>
        <button type="button" class="button" @click="intake.discard()">Discard</button>
        <button class="button primary" :disabled="!text || busy">Import</button>
      </template>
    </ScreenHeader>
    <div class="workspace">
      <div class="sidebar questions">
        <SamplesSection
          :survey="survey.value"
          :refusal="survey.error ?? survey.value?.refusal"
          :reader-options="folder.readerOptions"
        />
        <template v-if="form.samples">
          <SweepSection :samples="form.samples" />
          <AntennaSection :samples="form.samples" />
          <AntennaTypeSection :samples="form.samples" />
          <CalibrationSection />
          <SceneSection :samples="form.samples" />
        </template>
      </div>
      <div class="content">
        <div class="toolbar">
          <label class="row muted"
            >Type lengths in<select v-model="form.length">
              <option v-for="unit in LENGTH_UNITS" :key="unit.name" :value="unit">{{ unit.name }}</option>
            </select></label
          >
          <span class="grow" />
          <label v-if="form.samples?.sweep || form.samples?.placesReceivers" class="row"
            ><input v-model="form.overriding" type="checkbox" />Override what the file says</label
          >
        </div>
        <div class="panes" :class="{ both: form.samples && survey.value?.preview }">
          <PlotPane v-if="!survey.error && survey.value?.preview" :plot="survey.value.preview" />
          <ViewPane
            v-if="form.samples || !survey.value?.preview"
            title="Antennas and region"
            detail="drawn as you type"
          >
            <RigCanvas v-if="rig && rig.receivers.length + rig.sources.length > 0" :rig />
            <p v-else class="empty">The antennas appear here once they are placed.</p>
          </ViewPane>
        </div>
        <div class="stack outcome" role="status" :aria-busy="checking">
          <NoticeBox v-if="faultyDescription" tone="warn"
            >The description did not open as it is. {{ faultyDescription.message }}</NoticeBox
          >
          <NoticeBox v-if="needed.length > 0" tone="warn">Still needed: {{ needed.join(', ') }}.</NoticeBox>
          <NoticeBox v-else-if="checking || !text" tone="accent">{{
            checking ? 'Checking against the files…' : 'Choose the file and the array that hold the samples.'
          }}</NoticeBox>
          <NoticeBox v-else-if="checked.error ?? refusal" tone="bad">{{ checked.error ?? refusal }}</NoticeBox>
          <template v-else-if="checked.value">
            <NoticeBox tone="good">Ready: {{ scanInWords(checked.value.summary) }}</NoticeBox>
            <NoticeBox v-for="warning in checked.value.summary.warnings" :key="warning" tone="warn">{{
              warning
            }}</NoticeBox>
          </template>
        </div>
      </div>
    </div>
  </form>
</template>

<style scoped>
.questions {
  --sidebar: 500px;
  --label: 116px;
  --help-column: 2;
}
.both {
  grid-template-rows: minmax(0, 1fr) minmax(0, 2fr);
}
.outcome {
  padding: 10px 12px;
  border-top: 1px solid var(--line);
  background: var(--panel);
}
</style>
