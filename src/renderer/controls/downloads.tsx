import { Download as DownloadIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Download, FileKind } from '../../shared/api';
import type { TextKey } from '../../shared/locales/catalog';
import { Failure } from '../../shared/message';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { attempt, call } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { useStudio } from '../stores/studio';
import { fileNameOf, formatDateTime, formatNumber, t } from '../text';
import { Dialog } from './Dialog';
import { IconButton, Note } from './indicators';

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

const GROUPS = [
  'download.group.exports',
  'file.kind.recording',
  'download.group.days',
  'file.kind.profile',
] as const;

function groupOf({ kind, name }: Download): (typeof GROUPS)[number] {
  if (kind === 'profile') return 'file.kind.profile';
  if (kind !== 'recording') return 'download.group.exports';
  return name.includes('/') ? 'download.group.days' : 'file.kind.recording';
}

const formatSize = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${formatNumber(bytes / 1e6, 1)} MB`;

function DownloadsDialog({ files, close }: { files: Download[]; close(): void }): ReactElement {
  const groups = GROUPS.map((title) => ({
    title,
    own: files.filter((file) => groupOf(file) === title),
  })).filter(({ own }) => own.length > 0);
  return (
    <Dialog title={t('download.title')} onClose={close}>
      {files.length === 0 && <Note>{t('download.none')}</Note>}
      {groups.map(({ title, own }) => (
        <details key={title} open={own.length <= 8 || groups.length === 1}>
          <summary>{`${t(title)} (${own.length})`}</summary>
          <div className="download-list">
            {own.map(({ kind, name, bytes, changed }) => (
              <DownloadLink key={name} kind={kind} file={name}>
                <span className="grow">
                  {fileNameOf(name)}
                  <small className="muted">{`${formatDateTime(changed)} · ${formatSize(bytes)}`}</small>
                </span>
              </DownloadLink>
            ))}
          </div>
        </details>
      ))}
    </Dialog>
  );
}

async function openDownloads(): Promise<void> {
  const files = await call('listDownloads', {});
  await openDialog((close) => <DownloadsDialog files={files} close={close} />);
}

export const DownloadsButton = (): ReactNode =>
  isInBrowser() && (
    <IconButton icon={DownloadIcon} label={t('download.open')} onClick={() => attempt(openDownloads)} />
  );
