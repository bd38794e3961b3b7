import { Button } from '@mantine/core';
import { useEffect, useId, useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import { calibrate } from '../../../../shared/firmware/scale';
import type { Line } from '../../../../shared/units';
import { NumberField } from '../../../controls/fields';
import { Note } from '../../../controls/indicators';
import { setTypedField } from '../../../stores/typed-fields';
import { t } from '../../../text';

/** What the board reports and the true value, of the first point and then of the second. */
export type CalibrationPoints = (number | null)[];
export const NO_POINTS: CalibrationPoints = [null, null, null, null];

export function lineThrough(points: CalibrationPoints): Line | undefined {
  const [x1, y1, x2, y2] = points as [number, number, number, number];
  return points.includes(null) ? undefined : calibrate([x1, y1], [x2, y2]);
}

interface Props {
  points: CalibrationPoints;
  /** What the board reports now. */
  reported: number;
  onChange(points: CalibrationPoints): void;
}

/** Points that give no line yet hold back Apply, as refused text does, so that they are never dropped in silence. */
export function Calibration({ points, reported, onChange }: Props): ReactElement {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [problem, setProblem] = useState<string>();
  const isBegun = points.some((number) => number !== null);
  const change = (changed: CalibrationPoints): void => {
    setProblem(undefined);
    onChange(changed);
  };
  useLayoutEffect(() => {
    const inputs = [...box.current!.querySelectorAll('input')];
    const commit = (): string | undefined => {
      // Goes by the text, because the field that is being typed in may be asked after this.
      const isPartial = inputs.some(({ value }) => value.trim()) && inputs.some(({ value }) => !value.trim());
      if (!isPartial) return undefined;
      setProblem(t('scale.pointsIncomplete'));
      return t('scale.pointsIncomplete');
    };
    const input = inputs[Math.max(0, points.indexOf(null))]!;
    setTypedField(id, { input, commit, revert: () => change(NO_POINTS) });
  });
  useEffect(() => () => setTypedField(id), [id]);

  const check = (index: number, value: number): string | undefined =>
    points[(index + 2) % 4] === value ? t('scale.pointsEqual') : undefined;
  const take = (index: number): void =>
    check(index, reported) ? setProblem(check(index, reported)) : change(points.with(index, reported));
  const field = (index: number, label: string): ReactElement => (
    <NumberField
      label={label}
      value={points[index]!}
      check={(value) => check(index, value)}
      onCommit={(value) => change(points.with(index, value))}
      onClear={() => change(points.with(index, null))}
    />
  );
  return (
    <div ref={box} className="stack">
      {[1, 2].map((point) => (
        <div key={point} className="form">
          {field(2 * point - 2, t('scale.pointReported', { point }))}
          {field(2 * point - 1, t('scale.pointTrue', { point }))}
          <Button
            variant="default"
            data-cancels
            disabled={Number.isNaN(reported)}
            onClick={() => take(2 * point - 2)}
          >
            {t('scale.takeReading')}
          </Button>
        </div>
      ))}
      {problem && (
        <Note
          kind="error"
          actions={
            isBegun && (
              <Button variant="default" data-cancels onClick={() => change(NO_POINTS)}>
                {t('scale.clearPoints')}
              </Button>
            )
          }
        >
          {problem}
        </Note>
      )}
    </div>
  );
}
