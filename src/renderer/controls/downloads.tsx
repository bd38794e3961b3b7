import { Download as DownloadIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FileKind } from '../../shared/api';
import type { TextKey } from '../../shared/locales/catalog';
import { Failure } from '../../shared/message';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { attempt } from '../stores/connection';
import { useStudio } from '../stores/studio';
import { fileNameOf, t } from '../text';

const REFUSALS: Record<number, TextKey> = {
  401: 'network.wrongLink',
  403: 'viewOnly.refused',
  404: 'download.missing',
  503: 'download.busy',
  507: 'download.noRoom',
};

export const isInBrowser = (): boolean => useStudio.getState().app?.host === 'browser';

/** Relative, so that it carries the page's token. */
const urlOf = (kind: FileKind, file: string): string =>
  `files/${kind}/${file.split('/').map(encodeURIComponent).join('/')}`;

/** The browser streams the file itself, and would hide the reason for a refusal. So that is asked first. */
export async function download(kind: FileKind, file: string): Promise<void> {
  const href = urlOf(kind, file);
  const answer = await fetch(href, { method: 'HEAD' }).catch(() => undefined);
  if (!answer) throw new Failure('shell.offline');
  if (!answer.ok)
    throw new Failure(REFUSALS[answer.status] ?? 'file.failed', { file, detail: `HTTP ${answer.status}` });
  Object.assign(document.createElement('a'), { href, download: fileNameOf(file) }).click();
}

interface LinkProps {
  kind: FileKind;
  file: string;
  children?: ReactNode;
}

/** Shows nothing on the desktop, where the file is at hand, nor for the continuous run, which is a folder. */
export function DownloadLink({ kind, file, children }: LinkProps): ReactNode {
  if (!isInBrowser() || file === CONTINUOUS_RUN) return null;
  const label = t('download.file', { file: fileNameOf(file) });
  return (
    <a
      className="choice download"
      href={urlOf(kind, file)}
      title={label}
      aria-label={children ? undefined : label}
      onClick={(event) => {
        event.preventDefault();
        attempt(() => download(kind, file));
      }}
    >
      {children}
      <DownloadIcon size={16} aria-hidden />
    </a>
  );
}
