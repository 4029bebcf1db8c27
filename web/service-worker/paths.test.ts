import { expect, test } from 'vitest';
import { isAppPath } from './paths.ts';

test('the shell is for the app’s screens, and not for the server’s or Keycloak’s paths', () => {
  const screens = ['/', '/today', '/labels/v1.2', '/labels/api', '/admin/people', '/apiary'];
  const others = `/api/docs /API/docs /mcp /dav/ /health /alive /config.json /.well-known/caldav /assets/gone.js
    /realms/remit/account /sso/realms/remit/protocol/openid-connect/auth /admin/master/console/ /auth/`.split(/\s+/);
  expect([...screens, ...others].filter(isAppPath)).toEqual(screens);
});
