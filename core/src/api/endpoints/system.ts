import { z } from 'zod';
import { text } from '../input.ts';
import { WebConfig } from '../schemas/account.ts';
import { tagged } from './endpoint.ts';

const Healthy = z.object({ status: z.literal('ok') });

const ResourceMetadata = z.object({
  resource: z.string(),
  resource_name: z.string(),
  authorization_servers: z.array(z.string()),
  scopes_supported: z.array(z.string()),
  bearer_methods_supported: z.array(z.string()),
});

const resourceMetadata = {
  summary: 'Where an MCP client signs in (RFC 9728)',
  needs: 'public',
  response: ResourceMetadata,
} as const;

export const systemEndpoints = {
  ...tagged('System', {
    'GET /alive': {
      summary: 'Answers while the process runs',
      needs: 'public',
      response: Healthy,
    },
    'GET /health': {
      summary: 'Answers 200 once people can sign in and work, and otherwise names what is down',
      needs: 'public',
      response: Healthy,
    },
    'GET /api/openapi.json': {
      summary: 'This description of the API',
      needs: 'public',
      response: z.record(z.string(), z.unknown()),
    },
    'GET /api/docs': {
      summary: 'This interactive page',
      needs: 'public',
      produces: ['text/html'],
    },
    'GET /api/docs/{file}': {
      summary: "The interactive page's scripts and styles",
      needs: 'public',
      params: z.object({ file: text(100) }),
      produces: ['*/*'],
    },
    'POST /api/logout/backchannel': {
      summary: 'Where Keycloak reports that a session has ended (OpenID Connect back-channel logout)',
      needs: 'public',
      upload: { maxBytes: 16 * 1024, mediaType: 'application/x-www-form-urlencoded' },
      status: 200,
    },
    'GET /config.json': {
      summary: 'What the web app needs in order to sign in',
      needs: 'public',
      response: WebConfig,
      // A static host of the web app copies its Content-Security-Policy from here.
      hasPageHeaders: true,
    },
  }),
  ...tagged('MCP', {
    'POST /mcp': {
      summary: "The assistant's tools, over the Model Context Protocol",
      needs: 'tasks:read',
      body: z.unknown().describe('A JSON-RPC message'),
      produces: ['application/json', 'text/event-stream'],
      protocolError: z.object({
        jsonrpc: z.literal('2.0'),
        error: z.object({ code: z.number(), message: z.string() }),
      }),
    },
    'GET /.well-known/oauth-protected-resource': resourceMetadata,
    'GET /.well-known/oauth-protected-resource/mcp': resourceMetadata,
  }),
};
