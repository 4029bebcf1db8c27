import type { ApiInfo } from '../http/openapi.ts';
import { fileCookieName } from './credentials/read-credential.ts';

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
