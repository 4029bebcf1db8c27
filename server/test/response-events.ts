import { encrypted, isReasoningModel, type ModelRequest } from './model-refusals.ts';

export type Call = { call: { name: string; arguments: string } };
type OutputItem = { type: string; id?: string; content?: { text: string }[]; arguments?: string };

/** The events in which the Responses API streams some output items. `ending` overrides fields of the last one. */
export function responseEvents(output: OutputItem[], ending = {}) {
  const usage = { input_tokens: 100, output_tokens: 10 };
  const response = { object: 'response', status: 'completed', error: null, output, usage, ...ending };
  const deltasOf = ({ type, content, arguments: text }: OutputItem) =>
    type === 'function_call'
      ? [{ type: 'response.function_call_arguments.delta', delta: text }]
      : (content?.[0]?.text.split(/(?<= )/) ?? []).map((delta) => ({ type: 'response.output_text.delta', delta }));
  return [
    { type: 'response.created', response: { status: 'in_progress', output: [], usage: null } },
    ...output.flatMap((item) => [
      { type: 'response.output_item.added', item: { type: item.type, id: item.id } },
      ...deltasOf(item),
      { type: 'response.output_item.done', item },
    ]),
    { type: `response.${response.status}`, response },
  ];
}

export function messageItem(text: string, fields = {}) {
  const content = [{ type: 'output_text', text, annotations: [] }];
  return { type: 'message', role: 'assistant', status: 'completed', content, ...fields };
}

/** The output items for a script's text or calls. A reasoning model's begin with its reasoning. */
export function outputOf(step: string | Call | Call[], serial: number, { body, headers }: ModelRequest) {
  const id = `rs_${serial}`;
  const content = body.include ? encrypted(id, headers) : null;
  const reasoning = isReasoningModel(body.model)
    ? [{ type: 'reasoning', id, summary: [], encrypted_content: content }]
    : [];
  if (typeof step === 'string') return [...reasoning, messageItem(step, { id: `msg_${serial}` })];
  const calls = [step].flat().map(({ call }, index) => {
    return { type: 'function_call', id: `fc_${serial}_${index}`, call_id: `call_${serial}_${index}`, ...call };
  });
  return [...reasoning, ...calls];
}
