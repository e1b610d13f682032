// Installs the locked dependencies if they are missing or stale, then builds.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// A global install from git passes its -g on to us, which would leave out the build tools.
const env = { ...process.env, npm_config_global: 'false', npm_config_location: 'project' };

// Progress goes to standard error, so that `npm start` prints only results.
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2], env });
  if (status !== 0) process.exit(status ?? 1);
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  console.error('Installing dependencies...');
  run('npm ci --ignore-scripts --include=dev');
}
run('npm run --silent build');
