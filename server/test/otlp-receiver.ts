import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** A protobuf message's values, by field number. */
function decode(bytes = Buffer.alloc(0)) {
  const fields = {};
  let at = 0;
  function varint() {
    const byte = bytes[at++];
    return byte < 128 ? byte : byte - 128 + 128 * varint();
  }
  function take(length) {
    at += length;
    return bytes.subarray(at - length, at);
  }
  const readers = { 0: varint, 1: () => take(8), 2: () => take(varint()), 5: () => take(4) };
  while (at < bytes.length) {
    const tag = varint();
    fields[tag >> 3] = [...(fields[tag >> 3] ?? []), readers[tag & 7]()];
  }
  return fields;
}

function attributesOf(pairs = []) {
  return Object.fromEntries(
    pairs.map(decode).map(({ 1: [key], 2: [value] }) => {
      const { 1: text, 3: integer } = decode(value);
      return [key.toString(), text?.[0].toString() ?? integer?.[0]];
    }),
  );
}

/** The field numbers are those of opentelemetry/proto/trace/v1/trace.proto. */
function spansIn(request) {
  const scopes = decode(request)[1].flatMap((resource) => decode(resource)[2]);
  return scopes
    .flatMap((scope) => decode(scope)[2].map((span) => decode(span)))
    .map((span) => ({
      traceId: span[1][0].toString('hex'),
      id: span[2][0].toString('hex'),
      parentId: span[4]?.[0].toString('hex'),
      name: span[5][0].toString(),
      attributes: attributesOf(span[9]),
      hasFailed: decode(span[15]?.[0])[3]?.[0] === 2,
    }));
}

/** Takes traces over OTLP/HTTP, as a collector does. `bodies` is everything that it was sent. */
export async function startOtlpReceiver() {
  const [spans, bodies] = [[], []];
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    const isTraces = request.url === '/v1/traces' && request.headers['content-type'] === 'application/x-protobuf';
    bodies.push(body);
    if (isTraces) spans.push(...spansIn(body));
    response.writeHead(isTraces ? 200 : 404, { 'content-type': 'application/x-protobuf' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, spans, bodies, stop: () => server.close().closeAllConnections() };
}
