import { inject, provide, type InjectionKey } from 'vue';
import type { DescribedKind } from '../api/types.ts';
import type { Unit } from '../controls/numbers.ts';
import type { DraftDescription, Samples } from './draft.ts';

export const LENGTH_UNITS: Unit[] = [
  { name: 'mm', factor: 1000 },
  { name: 'cm', factor: 100 },
  { name: 'm', factor: 1 },
];

/** What the sections of the guided import share. */
export interface ImportForm {
  draft: DraftDescription;
  files: string[];
  antennaKinds: DescribedKind[];
  /** The unit that lengths are typed in. */
  length: Unit;
  /** Whether to ask also for what the file says itself. */
  overriding: boolean;
  samples: Samples | undefined;
}

const FORM: InjectionKey<ImportForm> = Symbol('import form');

export function provideForm(form: ImportForm): void {
  provide(FORM, form);
}

export function useForm(): ImportForm {
  const form = inject(FORM);
  if (!form) throw new Error('A section was placed outside the import form.');
  return form;
}
