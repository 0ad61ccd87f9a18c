// Finds Chromium or Chrome for the browser tests, and gets one if there is none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const DOWNLOAD_MS = 5 * 60_000;

export const PLAYWRIGHT_CLI = createRequire(import.meta.url).resolve('@playwright/test/cli');

function findInstalled() {
  const {
    PATH = '',
    PROGRAMFILES,
    LOCALAPPDATA,
    'PROGRAMFILES(X86)': PROGRAMFILES_X86,
  } = process.env;
  return [
    ...NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    '/usr/bin/chromium',
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

const isRoot = () => process.getuid?.() === 0;

function download() {
  console.log("No Chromium or Chrome is installed. Downloading Playwright's...");
  const withLibraries = isRoot() ? ['--with-deps'] : [];
  spawnSync(
    process.execPath,
    [PLAYWRIGHT_CLI, 'install', '--no-shell', ...withLibraries, 'chromium'],
    { stdio: 'inherit', timeout: DOWNLOAD_MS },
  );
  return findInstalled();
}

function installWithApt() {
  if (!isRoot() || !existsSync('/etc/debian_version')) return undefined;
  console.log("The download failed. Installing the system's Chromium...");
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  spawnSync('apt-get', ['update', '-qq'], options);
  spawnSync('apt-get', ['install', '-qq', '--no-install-recommends', 'chromium'], options);
  return findInstalled();
}

/** The browser's path. Throws if there is none to be had. */
export function findBrowser() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new Error(`CHROME_PATH is ${CHROME_PATH}, but there is no such file.`);
  const path = CHROME_PATH || (findInstalled() ?? download() ?? installWithApt());
  if (!path)
    throw new Error(
      'No browser could be had. Install Chromium or Chrome, or set CHROME_PATH to one.',
    );
  return path;
}
