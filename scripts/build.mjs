// Bundles the workspaces and their libraries into dist/.
import { existsSync, writeFileSync } from 'node:fs';
import { bundle } from './build/bundle.mjs';
import { licenceNotices } from './build/notices.mjs';

const entryPoints = {
  cli: 'packages/runtime/src/cli/main.ts',
  worker: 'packages/runtime/src/execution/worker.ts',
};

const { metafile } = await bundle({
  entryPoints: Object.fromEntries(
    Object.entries(entryPoints).filter(([, path]) => existsSync(path)),
  ),
  outdir: 'dist',
});
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(metafile));
