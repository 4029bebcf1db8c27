import helmet from 'helmet';
import type { Context, Middleware } from 'koa';

/** The two style elements that React Aria adds to the page: one for touch presses, one for dialogs on iOS. */
const reactAriaStyles = [
  "'sha256-38RhXrc7EdReTKsOm23ZPOCUgniTUUcjky8QOOrQx6o='",
  "'sha256-gYiS/BvZvRcK27JIXTuwhZ3hs2+VJ1X+2gUlE+farlg='",
];

/** The headers for every response, enough for JSON. Helmet's full set would add a tenth to the cost of a read. */
export function securityHeaders(publicUrl: string): Middleware {
  const isHttps = publicUrl.startsWith('https:');
  return (ctx, next) => {
    ctx.res.setHeader('Content-Security-Policy', "default-src 'none'; frame-ancestors 'none'");
    ctx.res.setHeader('X-Content-Type-Options', 'nosniff');
    if (isHttps) ctx.res.setHeader('Strict-Transport-Security', 'max-age=31536000');
    return next();
  };
}

export type SetPageHeaders = (ctx: Context) => void;

/** For whatever a browser may show or save: the web app, the API's page, and files. */
export function pageHeaders(issuer: string): SetPageHeaders {
  const keycloak = new URL(issuer).origin;
  const setHeaders = helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        scriptSrc: ["'self'"],
        styleSrc: ["'self'", ...reactAriaStyles],
        imgSrc: ["'self'", 'data:', 'blob:'],
        connectSrc: ["'self'", keycloak],
        formAction: ["'self'", keycloak],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        // The web app signs in from a hidden frame, which goes to Keycloak and returns to the app's own page.
        frameSrc: ["'self'", keycloak],
        frameAncestors: ["'self'"],
      },
    },
    strictTransportSecurity: false,
    xFrameOptions: { action: 'sameorigin' },
  });
  return (ctx) => setHeaders(ctx.req, ctx.res, () => {});
}
