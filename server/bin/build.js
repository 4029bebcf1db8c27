// Installs what is missing, and builds what is out of date.
// npm's scripts get the bundled Node. Where that cannot start, `prestart` and `preprepare` run this on npm's own Node,
// so that `findNode` can say why.
import { buildServer, buildWebApp, findNode, installPackages } from './checkout.js';

// As `prepare`, this runs inside an install.
if (!process.env.npm_lifecycle_event?.endsWith('prepare')) await installPackages();
await findNode();
await buildServer();
await buildWebApp();
