import { cp, mkdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch } from '../../test/command.ts';
import { folderForTest } from '../../test/folders.ts';
import { packageRoot } from '../lib/package-info.ts';

const brokenNode = `#!/bin/sh
echo "$0: error while loading shared libraries: libatomic.so.1: cannot open shared object file" >&2
exit 127`;

/** An installation whose bundled Node is newer than this one, and fails as it does without libatomic. */
async function installation() {
  const folder = await folderForTest();
  const modules = join(folder, 'node_modules');
  const { scripts } = JSON.parse(await readFile(join(packageRoot, 'package.json'), 'utf8'));
  const version = '99.0.0';
  await cp(join(packageRoot, 'server', 'bin'), join(folder, 'server', 'bin'), { recursive: true });
  await writeFile(
    join(folder, 'package.json'),
    JSON.stringify({ type: 'module', scripts, dependencies: { node: version } }),
  );
  await mkdir(join(modules, 'node', 'bin'), { recursive: true });
  await mkdir(join(modules, '.bin'));
  await writeFile(join(modules, '.package-lock.json'), '{}');
  await writeFile(join(modules, 'node', 'package.json'), JSON.stringify({ version }));
  await writeFile(join(modules, 'node', 'bin', 'node'), brokenNode, { mode: 0o755 });
  await symlink('../node/bin/node', join(modules, '.bin', 'node'));
  return folder;
}

test.each([
  ['node', ['server/bin/remit.js', 'start']],
  ['npm', ['start', '--no-update-notifier']],
  ['npm', ['run', 'prepare', '--no-update-notifier']],
])('%s %j names the package that the bundled Node needs', async (command, args) => {
  const { code, output } = await launch(command, args, { cwd: await installation() }).ended;
  expect(output).toContain('apt-get install libatomic1');
  expect(code).toBe(1);
});
