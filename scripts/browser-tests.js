// Runs Playwright, with this script's arguments, on the browser that this machine has.
import { spawnSync } from 'node:child_process';
import { findBrowser, PLAYWRIGHT_CLI } from './find-browser.js';

try {
  const env = { ...process.env, CHROME_PATH: findBrowser() };
  const { status } = spawnSync(
    process.execPath,
    [PLAYWRIGHT_CLI, 'test', ...process.argv.slice(2)],
    { stdio: 'inherit', env },
  );
  process.exitCode = status ?? 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
