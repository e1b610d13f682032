import { build } from 'esbuild';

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
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
}
