import { InputError } from '../../common/input-error.ts';
import { issueInWords, nearestIssue, valueOfIssue } from '../../common/settings.ts';
import { scanDescription, traits, type ScanDescription } from './schema.ts';

/** Keys for people and editors, which carry no meaning. */
const REMARKS = /^([$_].*|comments?|notes?|description|credit|licen[cs]e)$/;

export const missingKey = (key: string, file: string, hint?: string): InputError =>
  new InputError(`the key is missing${hint ? `; ${hint}` : ''}`, { file, place: `key ${key}` });

/** Whether one slip of the hand turns `word` into `key`. */
function nearlySpells(word: string, key: string): boolean {
  const [a, b] = [word.toLowerCase().replace(/[_-]/g, ''), key.toLowerCase()];
  const shortened = (text: string): string[] => [
    text,
    ...[...text].map((_, at) => text.slice(0, at) + text.slice(at + 1)),
  ];
  return a.length < 40 && shortened(a).some((text) => shortened(b).includes(text));
}

function strangerWarning(key: string): string {
  const hint = Object.hasOwn(traits, key) ? ' It belongs inside "sources" or "receivers".' : '';
  return `The description's key "${key}" is unknown and was ignored.${hint}`;
}

/** A side may leave out its `kind`, but only if it says nothing of where its antennas are. */
function checkKinds(json: unknown, file: string): void {
  for (const side of ['sources', 'receivers']) {
    const entry: unknown = json instanceof Object ? Reflect.get(json, side) : undefined;
    if (!(entry instanceof Object) || Array.isArray(entry) || Reflect.get(entry, 'kind') !== undefined) continue;
    if (Object.keys(entry).some((key) => !Object.hasOwn(traits, key))) throw missingKey(`${side}.kind`, file);
  }
}

export function parseDescription(json: unknown, file: string): { description: ScanDescription; warnings: string[] } {
  const known = Object.keys(scanDescription.shape);
  const given = json instanceof Object && !Array.isArray(json) ? Object.keys(json) : [];
  const strangers = given.filter((key) => !known.includes(key) && !REMARKS.test(key)).slice(0, 20);
  for (const key of strangers) {
    const meant = known.find((candidate) => !given.includes(candidate) && nearlySpells(key, candidate));
    if (meant) throw new InputError(`there is no such key; did you mean "${meant}"?`, { file, place: `key ${key}` });
  }
  checkKinds(json, file);
  const parsed = scanDescription.safeParse(json);
  if (parsed.success) {
    return {
      description: parsed.data,
      warnings: strangers.map(strangerWarning),
    };
  }
  const issue = nearestIssue(parsed.error.issues[0]);
  // That a kind may be left out is no choice to offer in the message.
  if (issue.code === 'invalid_union' && 'options' in issue) {
    Object.assign(issue, { options: issue.options?.filter((kind) => kind !== undefined) });
  }
  const key = issue.path.join('.');
  if (key && valueOfIssue(issue, json) === undefined) throw missingKey(key, file);
  throw new InputError(issueInWords(issue, json), { file, place: key && `key ${key}` });
}
