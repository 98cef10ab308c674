import { z } from 'zod';
import type { Json } from '../../solver/common/json.ts';
import type { ArrayLayout, Method } from '../../solver/method.ts';

/** The part of JSON Schema that parameters use. One without a default is chosen from the data when left out. */
export interface ParameterSchema {
  type?: string | string[];
  description?: string;
  unit?: string;
  default?: Json;
  enum?: Json[];
  const?: Json;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  items?: ParameterSchema | false;
  prefixItems?: ParameterSchema[];
  anyOf?: ParameterSchema[];
  properties?: Record<string, ParameterSchema>;
}

export interface MethodInfo {
  id: string;
  title: string;
  summary: string;
  input: Method['input'];
  parameters: Record<string, ParameterSchema>;
  /** The names of its published cases, and a line on each. */
  cases: string[];
  caseDescriptions: Record<string, string>;
  /** The sets of arrays that it can work from; none for a method that takes a scan. */
  layouts: ArrayLayout[];
}

export function describeParameters(schema: z.ZodObject): Record<string, ParameterSchema> {
  const { properties } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  return (properties ?? {}) as Record<string, ParameterSchema>;
}

export function describeMethod(method: Method): MethodInfo {
  const { id, title, summary, input, parameters, cases } = method;
  return {
    id,
    title,
    summary,
    input,
    parameters: describeParameters(parameters),
    cases: cases.map(({ name }) => name),
    caseDescriptions: Object.fromEntries(cases.map(({ name, description = '' }) => [name, description])),
    layouts: method.input === 'arrays' ? method.layouts : [],
  };
}
