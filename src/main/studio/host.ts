import type { FileKind } from '../../shared/api';
import type { AppState } from '../../shared/studio-events';

/** What differs between the desktop and a browser: who may name which files. */
export interface Host {
  kind: AppState['host'];
  isViewOnly?: boolean;
  /** The studio lives for one command, and may pay a board a visit. */
  isShortLived?: boolean;
  /** The path for a name that the renderer gave. Throws for a file that it may not touch. */
  resolve(kind: FileKind, name: string, purpose: 'read' | 'write'): Promise<string>;
  /** The name under which the renderer knows a file in the data folder. */
  nameOf(path: string): string;
  /** Asks with a native dialog. */
  pick?(kind: FileKind, saveAs?: string): Promise<string | null>;
  /** Prints a self-contained page. */
  printPdf?(html: string): Promise<Buffer>;
}
