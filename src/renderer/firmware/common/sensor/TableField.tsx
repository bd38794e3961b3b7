import { useRef, type ReactElement } from 'react';
import type { Point } from '../../../../shared/signals/sensor-fields';
import { readTable } from '../../../../shared/signals/sensor-table';
import { RevertButton } from '../../../controls/RevertButton';
import { useTypedText } from '../../../controls/use-typed-text';
import { language, say, t } from '../../../text';

interface Props {
  points: Point[];
  isChanged: boolean;
  onCommit(points: Point[]): void;
}

/** With all their digits, because the whole text is read again after any edit. */
const textOf = (points: Point[]): string =>
  points
    .map((point) => point.join('\t'))
    .join('\n')
    .replaceAll('.', language() === 'de' ? ',' : '.');

/** Commits on pasting or on leaving. Refused text stays, with the reason, as in any other field. */
export function TableField({ points, isChanged, onCommit }: Props): ReactElement {
  const input = useRef<HTMLTextAreaElement>(null);
  const inForce = textOf(points);
  const { id, typed, problem, type, commit, revert } = useTypedText(input, {
    text: inForce,
    commit(text) {
      const read = readTable(text, language() === 'de' ? '.' : ',');
      return Array.isArray(read) ? onCommit(read) : say(read);
    },
  });
  return (
    <div className="field sensor-table">
      <span aria-hidden>{t('sensor.points')}</span>
      <textarea
        ref={input}
        className="input"
        aria-label={t('sensor.points')}
        aria-invalid={problem !== undefined}
        aria-describedby={id}
        data-changed={isChanged || undefined}
        data-mantine-stop-propagation={typed !== undefined || undefined}
        spellCheck={false}
        value={typed ?? inForce}
        onChange={({ target, nativeEvent }) => {
          type(target.value);
          if ((nativeEvent as InputEvent).inputType === 'insertFromPaste') commit();
        }}
        onBlur={() => commit()}
        onKeyDown={({ key }) => key === 'Escape' && revert()}
      />
      {problem ? (
        <span id={id} role="alert" className="sensor-problem">
          {problem}
          <RevertButton onClick={revert} />
        </span>
      ) : (
        <small id={id} className="muted">
          {t('sensor.pointsHint')}
        </small>
      )}
    </div>
  );
}
