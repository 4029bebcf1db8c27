export { startIssuer } from '../src/cli/judge/issuer.ts';
