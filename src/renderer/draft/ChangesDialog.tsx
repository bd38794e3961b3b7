import { Button } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { warningAt, type Finding, type Path } from '../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { CATALOG, type TextKey } from '../../shared/locales/catalog';
import { message } from '../../shared/message';
import { changesBetween } from '../../shared/profile/changes';
import { reviewUnwatched } from '../../shared/unwatched-outputs';
import { CancelButton, Dialog } from '../controls/Dialog';
import { FindingList } from '../controls/indicators';

import { MISSING, formatNumber, say, t } from '../text';

const known = (key: string): string | undefined =>
  Object.hasOwn(CATALOG, key) ? t(key as TextKey) : undefined;

const labelOf = (path: Path): string =>
  path
    .filter((key) => key !== 'channels')
    .map((key) => known(`field.${key}`) ?? key)
    .join(' · ');

function show(path: Path, value: unknown, profile: Profile): string {
  if (value === undefined || value === null || value === '') return MISSING;
  const own = definitionOf(profile.firmware).describeValue?.(path, value, profile);
  if (own) return say(own);
  if (path[0] === 'onDisconnect' || path.at(-1) === 'level') return value ? 'HIGH' : 'LOW';
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value === 'boolean') return t(value ? 'common.yes' : 'common.no');
  return Array.isArray(value)
    ? value.join(', ') || MISSING
    : (known(`${path.at(-1)}.${String(value)}`) ?? String(value));
}

/** What to point out before `next` replaces `now`. */
export function cautions(now: Profile, next: Profile): Finding[] {
  const { outputs, review } = definitionOf(now.firmware);
  const pins = outputs(next).filter((pin) => !outputs(now).includes(pin));
  const switchesReference = changesBetween(now, next).some(
    ({ path, after }) => path.join() === 'reference,source' && after !== 'external',
  );
  return [
    ...review(next),
    ...reviewUnwatched(next),
    ...(pins.length > 0 ? [warningAt([], message('draft.becomesOutput', { pins: pins.join(', ') }))] : []),
    ...(switchesReference ? [warningAt([], message('reference.shortWarning'))] : []),
  ];
}

interface Props {
  title: string;
  action: string;
  now: Profile;
  next: Profile;
  /** What to list the changes against, if not `now`. */
  comparedWith?: Profile;
  /** What to say if there are none. */
  unchangedText?: string;
  isLive: boolean;
  offersDraft?: boolean;
  children?: ReactNode;
  close(choice?: 'go' | 'draft'): void;
}

export function ChangesDialog({
  title,
  action,
  now,
  next,
  comparedWith = now,
  unchangedText = t('draft.noDifference'),
  isLive,
  offersDraft,
  children,
  close,
}: Props): ReactElement {
  const changes = changesBetween(comparedWith, next);
  const findings = cautions(now, next);
  return (
    <Dialog
      title={title}
      width={680}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          {offersDraft && (
            <Button variant="default" onClick={() => close('draft')}>
              {t('draft.keep')}
            </Button>
          )}
          <Button
            disabled={!isLive || findings.some(({ severity }) => severity === 'error')}
            onClick={() => close('go')}
          >
            {action}
          </Button>
        </>
      }
    >
      {children}
      <FindingList findings={findings} />
      {changes.length === 0 ? (
        <p className="muted">{unchangedText}</p>
      ) : (
        <div className="scroll" tabIndex={0}>
          <table className="list">
            <thead>
              <tr>
                <th>{t('draft.setting')}</th>
                <th>{t('draft.before')}</th>
                <th>{t('draft.after')}</th>
              </tr>
            </thead>
            <tbody>
              {changes.map(({ path, before, after }) => (
                <tr key={path.join()}>
                  <td>{labelOf(path)}</td>
                  <td className="muted">{show(path, before, comparedWith)}</td>
                  <td>
                    <strong>{show(path, after, next)}</strong>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Dialog>
  );
}
