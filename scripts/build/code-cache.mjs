// Runs the built command a few times. Each run adds the functions that it compiled to the cache.
import { execFileSync } from 'node:child_process';

const env = { ...process.env, SPARKISH_WRITE_CODE_CACHE: '1' };

for (const args of [
  ['run', 'examples/users.sql', 'examples/voters.sql'],
  ['lint', '--fail-on', 'never', 'examples'],
]) {
  execFileSync(process.execPath, ['dist/cli.cjs', ...args], { env, stdio: 'pipe' });
}
