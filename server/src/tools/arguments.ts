import { z } from 'zod';
import { invalidInput } from '../../../core/src/api/errors.ts';
import { parseInput } from '../../../core/src/api/input.ts';
import { isRecord, tryParseJson } from '../lib/json.ts';

/** What models send for a field that they do not mean to set. */
function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return /^(null|undefined)?$/.test(value.trim());
  if (Array.isArray(value)) return value.length === 0;
  return value === null || value === undefined;
}

function normalizeWord(word: string): string {
  return word.toLowerCase().replaceAll(/(?<=\w)[\s_-](?=\w)/g, '');
}

function coerceList(value: unknown, items: JsonSchema): unknown[] {
  const list = typeof value === 'string' && value.startsWith('[') ? tryParseJson(value) : value;
  return (Array.isArray(list) ? list : [list]).filter((item) => !isBlank(item)).map((item) => coerce(item, items));
}

function coerceRecord(
  record: Record<string, unknown>,
  properties: Record<string, JsonSchema>,
): Record<string, unknown> {
  const fields = Object.entries(record)
    .filter(([, value]) => !isBlank(value))
    .map(([name, value]): [string, unknown] => {
      const schema = Object.hasOwn(properties, name) && properties[name];
      if (schema) return [name, coerce(value, schema)];
      const known = Object.keys(properties).join(', ') || 'none';
      throw invalidInput(`There is no field ${JSON.stringify(name.slice(0, 50))}. The fields are ${known}.`);
    });
  return Object.fromEntries(fields.filter(([, value]) => !isBlank(value)));
}

/** Coerces unambiguous mistakes, such as "#5" for 5. Ambiguous ones, such as priority 1, fail validation. */
function coerce(value: unknown, schema: JsonSchema): unknown {
  if (schema.items) return coerceList(value, schema.items);
  if (schema.properties && isRecord(value)) return coerceRecord(value, schema.properties);
  if (typeof value !== 'string') return value;
  if (schema.type === 'integer' && /^#?\d+$/.test(value.trim())) return Number(value.replace('#', ''));
  if (schema.type === 'boolean' && /^(true|false)$/i.test(value.trim())) return /true/i.test(value);
  return schema.enum?.find((word) => normalizeWord(word) === normalizeWord(value.trim())) ?? value;
}

export function parseArguments(
  { parameters, schema }: { parameters: z.ZodObject; schema: JsonSchema },
  args: unknown,
): Record<string, unknown> {
  if (!isRecord(args)) throw invalidInput('The arguments are not a valid JSON object. Send the call again, whole.');
  return parseInput(parameters, coerce(args, schema));
}

export type JsonSchema = {
  type: string;
  description?: string;
  enum?: string[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
};

function portableKeywords({ type, description, enum: words, items, properties, required }: JsonSchema): JsonSchema {
  const fields = Object.entries(properties ?? {}).map(([name, field]) => [name, portableKeywords(field)]);
  return {
    type,
    ...(description && { description }),
    ...(words && { enum: words }),
    ...(items && { items: portableKeywords(items) }),
    ...(properties && { properties: Object.fromEntries(fields) }),
    ...(required && { required }),
  };
}

/**
 * Only the keywords that every provider takes. Gemini refuses several others, and llama.cpp turns a length limit into
 * a grammar of that size. The limits are still checked when the call comes.
 */
export function portableSchema(parameters: z.ZodObject): JsonSchema & { type: 'object' } {
  return { ...portableKeywords(z.toJSONSchema(parameters, { io: 'input' }) as JsonSchema), type: 'object' };
}
