import { APIError } from 'openai';
import { z } from 'zod';

const Item = z.looseObject({
  type: z.string(),
  call_id: z.string().nullish(),
  name: z.string().nullish(),
  content: z.array(z.looseObject({ text: z.string().nullish(), refusal: z.string().nullish() })).nullish(),
});
type Item = z.infer<typeof Item>;

const Result = z.object({
  status: z.string().nullish(),
  output: z.array(Item).nullish(),
  error: z.looseObject({}).nullish(),
  incomplete_details: z.object({ reason: z.string().nullish() }).nullish(),
  usage: z.looseObject({}).nullish(),
});

const Event = z.looseObject({
  type: z.string().optional(),
  delta: z.string().optional().catch(undefined),
  item: Item.optional(),
  response: Result.optional(),
});

const finishReasons: Record<string, string> = { max_output_tokens: 'length', content_filter: 'content_filter' };

function chunk(delta: object, finishReason?: string): object {
  return { choices: [{ delta, finish_reason: finishReason }] };
}

/** Turns the events of the Responses API into chat completion chunks, so that `Completion` checks both alike. */
export async function* toChunks(events: AsyncIterable<unknown>): AsyncIterable<object> {
  let itemsDone = 0;
  let openCalls = 0;
  let isTextStreamed = false;
  let separator = '';

  function text(content: string): object {
    const delta = { content: separator + content };
    separator = '';
    return chunk(delta);
  }

  function* finish(item: Item): Iterable<object> {
    itemsDone += 1;
    if (item.type === 'function_call') {
      openCalls -= 1;
      const call = { index: itemsDone, id: item.call_id, function: { name: item.name, arguments: item.arguments } };
      yield chunk({ tool_calls: [call] });
    }
    if (item.type === 'message') {
      if (!isTextStreamed) yield text(item.content?.map((part) => part.text ?? part.refusal).join('') ?? '');
      isTextStreamed = false;
      separator = '\n\n';
    }
    yield chunk({ response_items: [item] });
  }

  function* end({ status, output, error, incomplete_details, usage }: z.infer<typeof Result>): Iterable<object> {
    if (error) throw new APIError(undefined, error, undefined, undefined);
    for (const item of output?.slice(itemsDone) ?? []) yield* finish(item);
    const reason = status === 'completed' ? 'stop' : finishReasons[`${incomplete_details?.reason}`];
    // An unfinished call is an error, or it would be dropped silently.
    const isBroken = !reason || (openCalls > 0 && reason !== 'content_filter');
    yield {
      ...chunk({}, isBroken ? 'error' : reason),
      usage: { prompt_tokens: usage?.input_tokens, completion_tokens: usage?.output_tokens },
    };
  }

  for await (const raw of events) {
    const event = Event.parse(raw);
    const { type, delta, item, response } = event;
    if (type === 'error') throw new APIError(undefined, event, undefined, undefined);
    if (type === 'response.output_item.added' && item?.type === 'function_call') openCalls += 1;

    if (delta && (type === 'response.output_text.delta' || type === 'response.refusal.delta')) {
      isTextStreamed = true;
      yield text(delta);
    } else if (item && type === 'response.output_item.done') yield* finish(item);
    else if (response && /^response\.(completed|incomplete|failed)$/.test(`${type}`)) yield* end(response);
    else if (event.object === 'response') yield* end(Result.parse(raw));
    // Any other event still resets the stall timeout.
    else yield {};
  }
}
