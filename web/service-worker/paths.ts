const serverPaths = /^\/(api|mcp|dav|health|alive|assets|config\.json|sw\.js|\.well-known)(\/|$)/i;
/** A proxy may put Keycloak on the app's origin, under any prefix. */
const keycloakPaths = /^\/(auth|resources)(\/|$)|\/realms\/|\/admin\/[^/]+\/console/;

/** Whether the path is a screen of the web app. */
export function isAppPath(path: string): boolean {
  return !serverPaths.test(path) && !keycloakPaths.test(path);
}
