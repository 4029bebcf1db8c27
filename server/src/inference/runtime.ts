import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

// Kept at 1.17.0, which ships no types. Every later version has an install script that downloads GPU libraries.
export const ort: typeof import('onnxruntime-common') = require('onnxruntime-node');
