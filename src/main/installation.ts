import { resolve } from 'node:path';
import envPaths from 'env-paths';
import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** A file of the build. Every bundle lies in out/main. */
export const builtFile = (...path: string[]): string => resolve(__dirname, ...path);

/** Whether an installer brought this build. Then process.execPath is the app, even while it runs as Node. */
export const isPackaged = (): boolean => builtFile('../..').endsWith('app.asar');

/** Where settings, backups, logs and, by default, recordings go. */
export function dataFolder(): string {
  return resolve(process.env.UPIO_DATA_DIR || envPaths('upio-studio', { suffix: '' }).data);
}

export function systemLocale(): string {
  const { UPIO_LANG, LC_ALL, LC_MESSAGES, LANG } = process.env;
  return UPIO_LANG || LC_ALL || LC_MESSAGES || LANG || Intl.DateTimeFormat().resolvedOptions().locale;
}

/** Local time, in a form that sorts and that every file system takes. */
export function fileStamp(date = new Date()): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000)
    .toISOString()
    .slice(0, 19)
    .replace('T', '_')
    .replaceAll(':', '-');
}
