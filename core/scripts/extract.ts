import { type Argument, type CallExpression, parseSync, Visitor } from 'oxc-parser';
import { englishOf } from '../src/i18n/message.ts';
import { placeholdersOf } from './placeholders.ts';

const markers = ['t', 'msg', 'rich'];

function nameOf({ callee }: CallExpression): string {
  if (callee.type === 'Identifier') return callee.name;
  return callee.type === 'MemberExpression' && !callee.computed ? callee.property.name : '';
}

function literalsIn(node: Argument | undefined): string[] {
  if (node?.type === 'Literal' && typeof node.value === 'string') return [node.value];
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return [node.quasis[0]?.value.cooked ?? ''];
  return node?.type === 'ConditionalExpression' ? [node.consequent, node.alternate].flatMap(literalsIn) : [];
}

/** Undefined if the source does not spell them out. */
function namesIn(values: Argument | undefined): string[] | undefined {
  if (!values) return [];
  if (values.type !== 'ObjectExpression') return undefined;
  const names = values.properties.map(
    (property) => property.type === 'Property' && property.key.type === 'Identifier' && property.key.name,
  );
  return names.every((name) => name !== false) ? names : undefined;
}

function faultInCall(id: string, given: string[] | undefined): string | undefined {
  try {
    const missing = placeholdersOf(englishOf(id)).find((name) => given?.includes(name.replace(/[<>]/g, '')) === false);
    return missing && `gets no value for ${missing}`;
  } catch (error) {
    return `is malformed (${(error as Error).message})`;
  }
}

/** The ids of the messages in one source file, and what is wrong with their use. */
export function extract(file: string, source: string): { ids: string[]; faults: string[] } {
  const ids: string[] = [];
  const faults: string[] = [];
  let depth = 0;
  const [enter, leave] = [() => void depth++, () => void depth--];

  function visitCall(call: CallExpression): void {
    if (!markers.includes(nameOf(call))) return;
    const report = (fault: string) => faults.push(`${file}:${source.slice(0, call.start).split('\n').length} ${fault}`);
    const [message, values] = call.arguments;
    if (message?.type === 'TemplateLiteral' && message.expressions.length > 0)
      report('A message is one literal. Pass what varies as a value.');
    if (depth === 0 && nameOf(call) !== 'msg') report('The language is not known when a module loads. Use msg().');
    for (const id of literalsIn(message)) {
      const fault = faultInCall(id, namesIn(values));
      if (fault) report(`"${id}" ${fault}.`);
      else ids.push(id);
    }
  }

  new Visitor({
    CallExpression: visitCall,
    FunctionDeclaration: enter,
    'FunctionDeclaration:exit': leave,
    FunctionExpression: enter,
    'FunctionExpression:exit': leave,
    ArrowFunctionExpression: enter,
    'ArrowFunctionExpression:exit': leave,
  }).visit(parseSync(file, source).program);
  return { ids, faults };
}
