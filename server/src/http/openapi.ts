import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { ErrorBody } from '../../../core/src/api/errors.ts';
import type { Scheme } from '../../../core/src/api/rights.ts';
import type { Route } from './route.ts';

type Json = Record<string, unknown>;

export interface ApiInfo {
  version: string;
  /** OpenAPI security schemes, by the kind of credential. A kind that travels in the path has none. */
  securitySchemes: Partial<Record<Scheme, object>>;
}

/** Converts zod schemas, and gathers the named ones as components. */
class Schemas {
  readonly components: Json = {};

  convert(schema: z.core.$ZodType, io: 'input' | 'output'): Json {
    const converted = z.toJSONSchema(schema, {
      io,
      unrepresentable: 'any',
      override: ({ jsonSchema }) => {
        // Responses may gain fields in a later release.
        if (io === 'output' && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      },
    });
    const { $schema, $defs, ...inline } = JSON.parse(
      JSON.stringify(converted).replaceAll('"#/$defs/', '"#/components/schemas/'),
    ) as Json;
    Object.assign(this.components, $defs);
    return inline;
  }

  json(schema: z.ZodType, io: 'input' | 'output'): Json {
    return { 'application/json': { schema: this.convert(schema, io) } };
  }
}

function parametersOf(route: Route, schemas: Schemas): Json[] {
  const places = { path: route.params, query: route.query, header: route.headers };
  return Object.entries(places).flatMap(([place, object]) =>
    Object.entries<z.ZodType>(object?.shape ?? {}).map(([name, field]) => ({
      name,
      in: place,
      required: !field.safeParse(undefined).success,
      description: field.description,
      schema: schemas.convert(field, 'input'),
    })),
  );
}

function requestBodyOf({ body, upload }: Route, schemas: Schemas): Json | undefined {
  if (body) return { required: !body.safeParse({}).success, content: schemas.json(body, 'input') };
  if (!upload) return undefined;
  const mediaType = upload.mediaType ?? 'application/octet-stream';
  return { required: true, content: { [mediaType]: { schema: { type: 'string', format: 'binary' } } } };
}

function responsesOf({ status, response, produces, protocolError }: Route, schemas: Schemas): Json {
  const content = response
    ? schemas.json(response, 'output')
    : produces && Object.fromEntries(produces.map((mediaType) => [mediaType, {}]));
  const failure = schemas.json(ErrorBody, 'output');
  const refusal = protocolError ? schemas.json(z.union([ErrorBody, protocolError]), 'output') : failure;
  return {
    [status]: { description: STATUS_CODES[status], content },
    '4XX': { description: 'The request was refused; `error` and `message` say why', content: refusal },
    '5XX': { description: 'The model failed (502), or a dependency is down (503)', content: failure },
  };
}

function securityOf({ access }: Route, info: ApiInfo): Json[] {
  if (access === 'public') return [];
  const scopes = access.needs === 'sign-in' ? [] : [access.needs];
  return access.credentials.filter((kind) => kind in info.securitySchemes).map((kind) => ({ [kind]: scopes }));
}

export function describeApi(routes: readonly Route[], info: ApiInfo): Json {
  const schemas = new Schemas();
  const paths: Record<string, Json> = {};
  for (const route of routes) {
    paths[route.path] = {
      ...paths[route.path],
      [route.method.toLowerCase()]: {
        tags: [route.tag],
        summary: route.summary,
        security: securityOf(route, info),
        parameters: parametersOf(route, schemas),
        requestBody: requestBodyOf(route, schemas),
        responses: responsesOf(route, schemas),
      },
    };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Remit', version: info.version, license: { name: 'MIT', identifier: 'MIT' } },
    paths,
    components: { schemas: schemas.components, securitySchemes: info.securitySchemes },
  };
}
