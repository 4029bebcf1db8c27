import type { z } from 'zod';
import { invalidInput } from '../../../core/src/api/errors.ts';
import { parseInput } from '../../../core/src/api/input.ts';
import type { JsonSchema } from './json-schema.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Returns the text itself if it is not JSON. */
export function parseJsonIfAny(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** What models send for a field that they do not mean to set. */
function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return /^(null|undefined)?$/.test(value.trim());
  if (Array.isArray(value)) return value.length === 0;
  return value === null || value === undefined;
}

function spelling(word: string): string {
  return word.toLowerCase().replaceAll(/(?<=\w)[\s_-](?=\w)/g, '');
}

function tidyList(value: unknown, items: JsonSchema): unknown[] {
  const list = typeof value === 'string' && value.startsWith('[') ? parseJsonIfAny(value) : value;
  return (Array.isArray(list) ? list : [list]).filter((item) => !isBlank(item)).map((item) => tidy(item, items));
}

function tidyRecord(record: Record<string, unknown>, properties: Record<string, JsonSchema>): Record<string, unknown> {
  const fields = Object.entries(record)
    .filter(([, value]) => !isBlank(value))
    .map(([name, value]): [string, unknown] => {
      const schema = Object.hasOwn(properties, name) && properties[name];
      if (schema) return [name, tidy(value, schema)];
      const known = Object.keys(properties).join(', ') || 'none';
      throw invalidInput(`There is no field ${JSON.stringify(name.slice(0, 50))}. The fields are ${known}.`);
    });
  return Object.fromEntries(fields.filter(([, value]) => !isBlank(value)));
}

/** Coerces unambiguous mistakes, such as "#5" for 5. Ambiguous ones, such as priority 1, fail validation. */
function tidy(value: unknown, schema: JsonSchema): unknown {
  if (schema.items) return tidyList(value, schema.items);
  if (schema.properties && isRecord(value)) return tidyRecord(value, schema.properties);
  if (typeof value !== 'string') return value;
  if (schema.type === 'integer' && /^#?\d+$/.test(value.trim())) return Number(value.replace('#', ''));
  return schema.enum?.find((word) => spelling(word) === spelling(value.trim())) ?? value;
}

export function readArguments(
  { parameters, schema }: { parameters: z.ZodObject; schema: JsonSchema },
  given: unknown,
): Record<string, unknown> {
  if (!isRecord(given)) throw invalidInput('The arguments are not a valid JSON object. Send the call again, whole.');
  return parseInput(parameters, tidy(given, schema));
}
