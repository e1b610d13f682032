// Writes the library's types into dist/. It takes longer than the rest of the build together.
import { generateDtsBundle } from 'dts-bundle-generator';
import { writeFileSync } from 'node:fs';

const [declarations] = generateDtsBundle(
  [
    {
      filePath: 'packages/runtime/src/index.ts',
      output: { noBanner: true, exportReferencedTypes: false },
    },
  ],
  { preferredConfigPath: 'tsconfig.json' },
);
writeFileSync('dist/index.d.cts', declarations);
writeFileSync('dist/index.d.mts', "export * from './index.cjs';\n");
