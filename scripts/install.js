// Installs the dependencies, unless node_modules already holds what the lock file asks for.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) => {
    if (path === '') return true;
    const manifest = `${path}/package.json`;
    if (!existsSync(new URL(manifest, root))) return Boolean(wanted.optional || wanted.peer);
    return readJson(manifest).version === wanted.version;
  });
}

if (!isInstalled()) {
  console.log('Installing the dependencies...');
  // No dependency needs an install script, and this package's own would build it once too often.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    cwd: fileURLToPath(root),
    stdio: 'inherit',
    shell: true,
  });
  process.exit(status ?? 1);
}
