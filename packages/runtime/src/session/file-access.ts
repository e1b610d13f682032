import type { FileRequest } from '@sparkish/language/catalog/objects';
import type { SqlSettings } from '@sparkish/language/settings';
import type { FileSet } from '../files/file-scan';
import type { Result } from './result';

/** A session's only way to the disk, so that a preview or a shake can forbid or divert it. */
export interface FileAccess {
  open(
    request: FileRequest,
    options: { baseFolders: string[]; settings: SqlSettings },
  ): Promise<FileSet>;
  detect(path: string): Promise<FileSet>;
  write(request: FileRequest, rows: Result): Promise<void>;
}

// Each is loaded when first used, since most queries touch no file.
export const DISK: FileAccess = {
  open: async (request, options) => (await import('../files/open')).openFiles(request, options),
  detect: async (path) => (await import('../files/detect/open')).openDetectedTable(path),
  write: async (request, rows) =>
    (await import('../files/write/directory')).writeDirectory(request, rows),
};
