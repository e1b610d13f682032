// Bundles the workspaces and their libraries into dist/.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { bundle, bundleForLauncher } from './build/bundle.mjs';
import { licenceNotices } from './build/notices.mjs';

const source = (path) => `packages/runtime/src/${path}.ts`;

// The launcher would pass over the old bundle's cache, but it should not be packed.
for (const name of ['main', 'lint']) rmSync(`dist/${name}.cache`, { force: true });

const entryPoints = {
  worker: source('engine/execution/worker'),
  watchdog: source('interfaces/cli/process/watchdog'),
  job: source('interfaces/server/jobs/main'),
  problems: source('interfaces/server/problems/main'),
  index: source('interfaces/library/index'),
};
const builds = await Promise.all([
  bundle({
    entryPoints: Object.fromEntries(
      Object.entries(entryPoints).filter(([, path]) => existsSync(path)),
    ),
    outdir: 'dist',
  }),
  bundleForLauncher({
    main: source('interfaces/cli/main'),
    lint: source('interfaces/cli/lint/main'),
  }),
  bundle({
    entryPoints: { cli: source('interfaces/cli/launcher') },
    outdir: 'dist',
    banner: { js: '#!/usr/bin/env node' },
  }),
]);

// Both module systems share one copy, so that their classes are the same.
writeFileSync('dist/index.mjs', "export * from './index.cjs';\n");
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  licenceNotices(...builds.map(({ metafile }) => metafile)),
);
