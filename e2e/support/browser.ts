import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const disabledFeatures = [
  // Parts of the window that are web pages. They cost each test a second of CPU, even headless.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI',
  // Chromium reads one such list only, so this repeats Playwright's.
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable',
  'LensOverlay,MediaRouter,PaintHolding,ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect',
  'OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch',
];

/** Chromium otherwise calls home as it starts, which stalls it where the network is closed. */
export const quietFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--disable-features=${disabledFeatures.join(',')}`,
];

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

const usualPlaces = [
  '/usr/bin/chromium',
  '/opt/google/chrome/chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[process.env.PROGRAMFILES, process.env.LOCALAPPDATA]
    .filter((folder) => folder !== undefined)
    .map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
];

const packageManagers: Record<string, string[][]> = {
  'apt-get': [['update'], ['install', '-y', '--no-install-recommends', 'chromium']],
  dnf: [['install', '-y', 'chromium']],
  apk: [['add', 'chromium']],
};

function onPath(command: string) {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));
}

function installedBrowser() {
  const candidates = [process.env.CHROME_PATH, ...commands.flatMap(onPath), ...usualPlaces, chromium.executablePath()];
  return candidates.find((path) => path && existsSync(path));
}

function run(command: string, args: string[]) {
  spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

function install() {
  const isRoot = process.getuid?.() === 0;
  const manager = isRoot && Object.keys(packageManagers).find((name) => onPath(name).some(existsSync));
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  console.log('No Chrome or Chromium was found. Installing Chromium…');
  run(process.execPath, [playwright, 'install', '--no-shell', 'chromium']);
  if (installedBrowser()) {
    if (manager === 'apt-get') run(process.execPath, [playwright, 'install-deps', 'chromium']);
  } else if (manager) {
    for (const args of packageManagers[manager] ?? []) run(manager, args);
  }
  return installedBrowser();
}

export function findBrowser() {
  const path = installedBrowser() ?? install();
  if (path) return path;
  throw new Error('The browser tests need Chrome or Chromium. Install one, or name its program in CHROME_PATH.');
}
