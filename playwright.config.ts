import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => BROWSER_NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export default defineConfig({
  testDir: 'e2e',
  // The limits only end a hang: WebGL may be drawn in software, on a busy machine.
  timeout: 240_000,
  expect: { timeout: 90_000 },
  workers: 1,
  reporter: 'list',
  webServer: {
    command: 'node dist/cli/meshred.js --ui --port 0',
    wait: { stdout: /(?<meshred_url>http:\S+)/ },
  },
  use: {
    baseURL: process.env.MESHRED_URL,
    viewport: { width: 1280, height: 720 },
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.CHROME_PATH || onPath,
      args: ['--enable-unsafe-swiftshader'],
    },
  },
});
