import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { spreadsWithoutClones } from './spreads.mjs';

/** Bundles for Node as CommonJS, since several of our libraries call `require` at run time. */
export function bundle(options) {
  return build({
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
    // CommonJS has no import.meta, and libraries only hand it to createRequire, which takes a path too.
    define: { 'import.meta.url': '__filename' },
    plugins: [spreadsWithoutClones],
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
}

/** Bundles into dist/ as the launcher takes it: in ASCII, which is quickest to decode. */
export async function bundleForLauncher(entryPoints) {
  const result = await bundle({ entryPoints, outdir: 'dist', write: false });
  mkdirSync('dist', { recursive: true });
  for (const { path, text } of result.outputFiles) {
    // esbuild escapes all else. What it leaves is in comments and regular expressions.
    const ascii = text.replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    writeFileSync(path, ascii);
  }
  return result;
}
