import { refDebounced } from '@vueuse/core';
import { computed, reactive, type Ref } from 'vue';
import { call } from '../api/client.ts';
import type { DraftFolder, ImportSource, RigGeometry, SamplesSurvey, WindowRoutes } from '../api/types.ts';
import { useResource, type Resource } from '../api/use-resource.ts';
import { completed, draftFor } from './draft.ts';
import { LENGTH_UNITS, provideForm, type ImportForm } from './form-context.ts';
import { stillNeeded } from './still-needed.ts';
import { typedRig } from './typed-rig.ts';

const QUIET_MILLISECONDS = 250;

export interface DraftState {
  form: ImportForm;
  survey: Readonly<Resource<SamplesSurvey>>;
  needed: Readonly<Ref<string[]>>;
  /** The description as it is saved, once every question has an answer. */
  text: Readonly<Ref<string | undefined>>;
  checked: Readonly<Resource<WindowRoutes['POST /window/drafts/check']['reply']>>;
  checking: Readonly<Ref<boolean>>;
  rig: Readonly<Ref<RigGeometry | undefined>>;
}

/** The form of the guided import, kept surveyed and checked against the files as it is typed. */
export function useDraft(source: ImportSource, folder: () => DraftFolder): DraftState {
  const { description, data, antennaKinds } = folder();
  const form = reactive<object>({
    draft: draftFor(description?.data?.file ?? data, description),
    antennaKinds,
    length: LENGTH_UNITS[0],
    overriding: false,
    get files() {
      return folder().files;
    },
    get samples() {
      return survey.error ? undefined : survey.value?.samples;
    },
  } satisfies ImportForm) as ImportForm;
  provideForm(form);

  // The files are part of each question, so that it is asked again when one is added.
  const reading = refDebounced(
    computed(() => ({ ...form.draft.data })),
    QUIET_MILLISECONDS,
  );
  const survey: DraftState['survey'] = useResource(
    () => [reading.value, form.files],
    ([entry]) => call('POST /window/drafts/survey', { body: { source, data: entry } }),
  );
  const typed = computed(() => form.samples && completed(form.draft, form.samples));
  const needed = computed(() => (form.samples ? stillNeeded(form.draft, form.samples, antennaKinds) : []));
  const text = computed(() =>
    typed.value && needed.value.length === 0 ? JSON.stringify(typed.value, undefined, 2) : undefined,
  );
  const settled = refDebounced(text, QUIET_MILLISECONDS);
  const checked = useResource(
    () => settled.value !== undefined && ([settled.value, form.files] as const),
    ([json]) => call('POST /window/drafts/check', { body: { source, description: JSON.parse(json) } }),
  );
  const checking = computed(() => survey.loading || checked.loading || text.value !== settled.value);
  const rig = computed(
    () => typed.value && form.samples && typedRig(typed.value, checked.value?.rig ?? form.samples.rig),
  );
  return { form, survey, needed, text, checked, checking, rig };
}
