import type { PointerEvent, ReactElement } from 'react';
import { clamp } from '../../shared/numbers';
import type { TimeRange } from '../../shared/traces';
import { formatClock, t } from '../text';
import { ARROWS } from './use-gestures';

export function Cursor({
  name,
  time,
  range,
  onMove,
}: {
  name: string;
  time: number;
  range: TimeRange;
  onMove(time: number): void;
}): ReactElement {
  const span = range.to - range.from;
  const fraction = clamp((time - range.from) / span, 0, 1);
  const drag = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    const { left, width } = currentTarget.parentElement!.getBoundingClientRect();
    if (currentTarget.hasPointerCapture(pointerId))
      onMove(range.from + clamp((clientX - left) / width, 0, 1) * span);
  };
  return (
    <div
      className="cursor"
      role="slider"
      tabIndex={0}
      aria-label={t('chart.cursor', { name })}
      aria-valuenow={Math.round(100 * fraction)}
      aria-valuetext={formatClock(time, true)}
      data-outside={time < range.from || time > range.to || undefined}
      style={{ left: `${100 * fraction}%` }}
      onPointerDown={(event) => {
        event.stopPropagation();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={(event) => {
        if (!(event.key in ARROWS)) return;
        event.stopPropagation();
        onMove(range.from + (fraction + ARROWS[event.key]! * (event.shiftKey ? 0.05 : 0.002)) * span);
      }}
    >
      <span>{name}</span>
    </div>
  );
}
