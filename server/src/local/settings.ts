import { z } from 'zod';
import { baseUrl, port } from '../variables.ts';

export const localVariables = {
  DATA_DIR: z.string().optional(),
  KEYCLOAK_PORT: port.default(8080),
  KEYCLOAK_PUBLIC_URL: baseUrl.optional(),
  KC_BOOTSTRAP_ADMIN_PASSWORD: z.string().optional(),
  KEYCLOAK_ADMIN_PASSWORD: z.string().optional(),
};
