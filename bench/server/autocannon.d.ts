// The package has no types. This is the part that load.ts uses.
declare module 'autocannon' {
  type Run = import('node:events').EventEmitter & Promise<{ errors: number; non2xx: number }>;
  export default function autocannon(options: object): Run;
}
