import { useEffect, useId, useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import type { Point } from '../../../../shared/signals/sensor-fields';
import { readTable } from '../../../../shared/signals/sensor-table';
import { RevertButton } from '../../../controls/RevertButton';
import { setTypedField } from '../../../stores/typed-fields';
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
  const id = useId();
  const input = useRef<HTMLTextAreaElement>(null);
  const [typed, setTyped] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const revert = (): void => {
    setTyped(undefined);
    setProblem(undefined);
  };
  const commit = (text = typed): string | undefined => {
    if (text === undefined) return undefined;
    const read = readTable(text, language() === 'de' ? '.' : ',');
    if (!Array.isArray(read)) {
      setProblem(say(read));
      return say(read);
    }
    onCommit(read);
    return void revert();
  };
  useLayoutEffect(() =>
    setTypedField(id, typed === undefined ? undefined : { input: input.current!, commit, revert }),
  );
  useEffect(() => () => setTypedField(id), [id]);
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
        value={typed ?? textOf(points)}
        onChange={({ target, nativeEvent }) => {
          setTyped(target.value);
          if ((nativeEvent as InputEvent).inputType === 'insertFromPaste') commit(target.value);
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
