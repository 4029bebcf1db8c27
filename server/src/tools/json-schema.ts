import { z } from 'zod';

export type JsonSchema = {
  type: string;
  description?: string;
  enum?: string[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
};

function essentials({ type, description, enum: words, items, properties, required }: JsonSchema): JsonSchema {
  const fields = Object.entries(properties ?? {}).map(([name, field]) => [name, essentials(field)]);
  return {
    type,
    ...(description && { description }),
    ...(words && { enum: words }),
    ...(items && { items: essentials(items) }),
    ...(properties && { properties: Object.fromEntries(fields) }),
    ...(required && { required }),
  };
}

/**
 * Only the keywords that every provider takes. Gemini refuses several others, and llama.cpp turns a length limit into
 * a grammar of that size. The limits are still checked when the call comes.
 */
export function portableSchema(parameters: z.ZodObject): JsonSchema & { type: 'object' } {
  return { ...essentials(z.toJSONSchema(parameters, { io: 'input' }) as JsonSchema), type: 'object' };
}
