import { type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser';

function* walk(elements: MessageFormatElement[]): Generator<MessageFormatElement> {
  for (const element of elements) {
    yield element;
    if (element.type === TYPE.tag) yield* walk(element.children);
    if ('options' in element) for (const { value } of Object.values(element.options)) yield* walk(value);
  }
}

/** The sorted names of a message's values, with tags as `<name>`. Throws if the message is malformed. */
export function placeholdersOf(text: string): string[] {
  const names = walk(parse(text)).flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    return [element.type === TYPE.tag ? `<${element.value}>` : element.value];
  });
  return [...new Set(names)].sort();
}

/** What is wrong with the translation of a well-formed English text, if anything. */
export function faultIn(translation: string, english: string): string | undefined {
  if (translation.trim() === '') return 'is not translated';
  try {
    const [found, wanted] = [translation, english].map((text) => placeholdersOf(text).join(', ') || 'none');
    return found === wanted ? undefined : `has the placeholders ${found}, and should have ${wanted}`;
  } catch (error) {
    return `is malformed (${(error as Error).message})`;
  }
}
