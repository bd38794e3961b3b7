import { Button } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { warningAt, type Finding } from '../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { message } from '../../shared/message';
import { changesInWords } from '../../shared/profile/change-words';
import { changesBetween } from '../../shared/profile/changes';
import { reviewUnconverted } from '../../shared/profile/unconverted';
import { reviewUnwatched } from '../../shared/unwatched-outputs';
import { CancelButton, Dialog } from '../controls/Dialog';
import { FindingList } from '../controls/indicators';
import { MISSING, say, t } from '../text';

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
    ...reviewUnconverted(now, next),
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
  const changes = changesInWords(comparedWith, next);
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
              {changes.map(({ key, setting, before, after }) => (
                <tr key={key}>
                  <td>{say(setting)}</td>
                  <td className="muted">{before ? say(before) : MISSING}</td>
                  <td>
                    <strong>{after ? say(after) : MISSING}</strong>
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
