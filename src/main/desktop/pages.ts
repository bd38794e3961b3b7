import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { builtFile } from '../installation';

/** Electron's `loadFile` would leave a "%" in the path unescaped. */
export const urlOfPage = (page: string): string => pathToFileURL(builtFile('../renderer', page)).href;

/**
 * The file of the renderer that a URL names, such as "manual/index.html", if it is one.
 * It compares paths, because Chromium and Node differ in what they escape, and in the case of a drive letter.
 */
export function pageAt(url: string): string | undefined {
  try {
    const path = relative(builtFile('../renderer'), fileURLToPath(url));
    const parts = path.split(sep);
    return parts[0] === '..' || isAbsolute(path) ? undefined : parts.join('/');
  } catch {
    return undefined;
  }
}
