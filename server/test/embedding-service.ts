import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { startEmbedder } from './search.ts';

/** OpenAI's `POST /v1/embeddings`, with its refusals. It answers with the local model's vectors, repeated to 1,536. */
export async function startEmbeddingService() {
  const [key, inputs] = ['sk-test', [] as string[]];
  const embedder = await startEmbedder();
  const server = createServer(async (request, response) => {
    const answer = (status: number, body: object) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const refuse = (status: number, message: string) =>
      answer(status, { error: { message, type: 'invalid_request_error' } });
    if (`${request.method} ${request.url}` !== 'POST /v1/embeddings') return refuse(404, 'Invalid URL');
    if (request.headers.authorization !== `Bearer ${key}`) return refuse(401, 'Incorrect API key provided');
    const { model, input } = (await json(request)) as { model: string; input: string[] };
    if (model !== 'text-embedding-3-small') return refuse(404, 'The model does not exist');
    if (input.length === 0 || input.length > 2048 || input.includes('')) return refuse(400, "'$.input' is invalid");
    inputs.push(...input);
    const data = (await embedder.embed(input)).map((vector, index) => {
      return { object: 'embedding', index, embedding: [...vector, ...vector, ...vector, ...vector] };
    });
    return answer(200, { object: 'list', model, data });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
  async function stop() {
    server.close().closeAllConnections();
    embedder.stop();
  }
  return { url, key, inputs, [Symbol.asyncDispose]: stop };
}
