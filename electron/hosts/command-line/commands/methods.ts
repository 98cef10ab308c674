import type { ArrayLayout } from '../../../../solver/method.ts';
import { loadMethod, loadMethods } from '../../../../solver/methods/registry.ts';
import {
  describeMethod,
  describeParameters,
  type MethodInfo,
  type ParameterSchema,
} from '../../../jobs/method-info.ts';
import { readerSchema } from '../../../jobs/reading.ts';
import { valueInWords } from '../../../jobs/settings.ts';
import type { Options } from '../options.ts';
import { print, table } from '../output.ts';

function parameterTable(heading: string, parameters: Record<string, ParameterSchema>): string {
  const rows = Object.entries(parameters).map(([key, { description = '', unit = '', ...schema }]) => [
    key,
    schema.default === undefined ? 'from the data' : valueInWords(schema.default),
    unit,
    schema.enum ? `${description} (${schema.enum.map(valueInWords).join(', ')})` : description,
  ]);
  return rows.length > 0 ? table([[heading, 'Default', 'Unit', 'Meaning'], ...rows]) : '';
}

function layoutTable({ name, arrays }: ArrayLayout): string {
  const rows = arrays.map((array) => [
    [array.name, ...(array.aliases ?? [])].join(' or '),
    `[${array.shape.join(', ')}]${array.complex ? ' complex' : ''}`,
    array.unit ?? '',
    `${array.optional ? 'Optional. ' : ''}${array.help}`,
  ]);
  return `Input: ${name}\n${table([['Array', 'Shape', 'Unit', 'Meaning'], ...rows])}`;
}

function methodInWords(method: MethodInfo, ofReader: MethodInfo['parameters']): string {
  const { id, title, summary, layouts, parameters, cases, caseDescriptions } = method;
  return [
    `${id}: ${title}`,
    summary,
    ...layouts.map(layoutTable),
    parameterTable('Parameter', parameters),
    parameterTable('Setting of the reader', ofReader),
    cases.length > 0 ? table([['Published case', 'Target'], ...Object.entries(caseDescriptions)]) : '',
  ]
    .filter(Boolean)
    .join('\n\n');
}

export async function methods(options: Options, id?: string): Promise<void> {
  if (id !== undefined) {
    const method = await loadMethod(id);
    const [described, ofReader] = [describeMethod(method), describeParameters(await readerSchema(method))];
    return print(options, described, () => methodInWords(described, ofReader));
  }
  const all = (await loadMethods()).map(describeMethod);
  print(options, all, () =>
    table([['Method', 'Input', 'Title'], ...all.map((each) => [each.id, each.input, each.title])]),
  );
}
