// Bundles the workspaces and their libraries into dist/.
import { build } from 'esbuild';

await build({
  entryPoints: { cli: 'packages/runtime/src/cli/main.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
});
