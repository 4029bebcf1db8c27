import { z } from 'zod';
import { integerParameter, text } from '../input.ts';
import { AuditPage, AuditQuery, DepartedList, KeyList, KeyQuery } from '../schemas/account.ts';
import { Usage } from '../schemas/chat.ts';
import { tagged } from './endpoint.ts';

export const adminEndpoints = tagged('Administration', {
  'GET /api/admin/usage': {
    summary: 'Turns and tokens, by day and by person',
    needs: 'admin',
    query: z.object({ days: integerParameter(1, 366).default(30) }),
    response: Usage,
  },
  'GET /api/admin/keys': {
    summary: "Lists everyone's API keys",
    needs: 'admin',
    query: KeyQuery,
    response: KeyList,
  },
  'DELETE /api/admin/keys/{id}': {
    summary: "Revokes anyone's API key",
    needs: 'admin',
    params: z.object({ id: text(64) }),
  },
  'GET /api/admin/audit': {
    summary: 'Reads the audit log, newest first',
    needs: 'admin',
    query: AuditQuery,
    response: AuditPage,
  },
  'GET /api/admin/people/departed': {
    summary: 'Lists people who were deleted from Keycloak and whose data has not been erased',
    needs: 'admin',
    response: DepartedList,
  },
});
