// Installs what is missing, and builds what is out of date.
import { buildServer, buildWebApp, findNode, installPackages } from './checkout.js';

// As `prepare`, this runs inside an install.
if (process.env.npm_lifecycle_event !== 'prepare') await installPackages();
await findNode();
await buildServer();
await buildWebApp();
