#!/usr/bin/env node
// This folder runs on Node 20 and before anything is installed, so it is plain JavaScript with no dependencies.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildServer, buildWebApp, findNode, installPackages, isCheckout, root } from './checkout.js';
import { stopWithParent } from './parent.js';

// A larger young generation costs 30 MB and gains no speed, and V8 takes its size only from the command line.
const nodeArgs = ['--max-semi-space-size=16', ...process.execArgv, ...process.argv.slice(1)];
const args = process.argv.slice(2);
const isOurChild = process.env.REMIT_RELAUNCHED === String(process.ppid);
const isRelaunched = isOurChild || process.env.REMIT_RELAUNCHED === String(process.pid);
if (isOurChild || ['start', 'dev', 'npx'].includes(process.env.npm_lifecycle_event)) stopWithParent();

if (isCheckout && !isRelaunched) {
  await installPackages();
  await buildServer();
  const isStart = (args[0] ?? 'start') === 'start' || args[0] === '--demo';
  if (isStart && !args.includes('--help')) await buildWebApp();
}

const node = isRelaunched ? process.execPath : await findNode();
const env = { ...process.env, REMIT_RELAUNCHED: String(process.pid) };
if (node !== process.execPath) {
  const child = spawn(node, nodeArgs, { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
} else if (isRelaunched || process.platform === 'win32') {
  await import(pathToFileURL(join(root, 'server', 'dist', 'server', 'src', 'cli', 'main.js')).href);
} else {
  process.execve(node, [node, ...nodeArgs], env);
}
