import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import type { Context } from 'koa';
import { notFound } from '../../../../core/src/api/errors.ts';
import type { ApiInfo } from '../../http/openapi.ts';
import { type Route, route } from '../../http/route.ts';
import { fileCookieName } from '../credentials/read-credential.ts';
import { webClientId } from '../names.ts';

const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Remit API</title>
<link rel="icon" href="/api/docs/favicon-32x32.png">
<link rel="stylesheet" href="/api/docs/swagger-ui.css">
</head>
<body>
<main id="docs"></main>
<script src="/api/docs/swagger-ui-bundle.js"></script>
<script src="/api/docs/start.js"></script>
</body>
</html>`;

const startScript = `const docs = SwaggerUIBundle({
  url: '/api/openapi.json',
  dom_id: '#docs',
  validatorUrl: null,
  oauth2RedirectUrl: location.origin + '/api/docs/oauth2-redirect.html',
});
docs.initOAuth({
  clientId: '${webClientId}',
  scopes: ['tasks:read', 'tasks:write', 'chat', 'keys'],
  usePkceWithAuthorizationCodeGrant: true,
});`;

const packaged = [
  'swagger-ui-bundle.js',
  'swagger-ui.css',
  'oauth2-redirect.html',
  'oauth2-redirect.js',
  'favicon-32x32.png',
];

function send(ctx: Context, type: string, content: string | Buffer): void {
  // The sign-in popup reports back to its opener, which any stricter policy blocks.
  ctx.set('Cross-Origin-Opener-Policy', 'unsafe-none');
  ctx.type = type;
  ctx.body = content;
}

export function apiDocsRoutes(): Route[] {
  const { resolve } = createRequire(import.meta.url);
  return [
    route('GET /api/docs', ({ ctx }) => send(ctx, 'html', page)),
    route('GET /api/docs/{file}', async ({ ctx, params: { file } }) => {
      if (file === 'start.js') return send(ctx, 'js', startScript);
      if (!packaged.includes(file)) throw notFound('File', file);
      ctx.set('Cache-Control', 'max-age=3600');
      send(ctx, extname(file), await readFile(resolve(`swagger-ui-dist/${file}`)));
    }),
  ];
}

export function securitySchemesFor(issuer: string): ApiInfo['securitySchemes'] {
  return {
    bearer: {
      type: 'oauth2',
      description: 'An access token from Keycloak. A request needs both the scope and a role that allows it.',
      flows: {
        authorizationCode: {
          authorizationUrl: `${issuer}/protocol/openid-connect/auth`,
          tokenUrl: `${issuer}/protocol/openid-connect/token`,
          scopes: {
            'tasks:read': 'Read tasks',
            'tasks:write': 'Create, change and delete tasks',
            chat: 'Talk to the assistant',
            keys: 'Manage your API keys and calendar feed',
            admin: "Read the audit log and usage, and manage everyone's keys",
          },
        },
      },
    },
    key: {
      type: 'apiKey',
      in: 'header',
      name: 'X-Api-Key',
      description: 'An API key. It also works as a Bearer token.',
    },
    basic: { type: 'http', scheme: 'basic', description: 'Any user name, with an API key as the password.' },
    cookie: { type: 'apiKey', in: 'cookie', name: fileCookieName, description: 'Good only for reading files.' },
  };
}
