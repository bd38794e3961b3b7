import type { ReactElement } from 'react';
import { clamp } from '../../../shared/numbers';

/** A bar for a reading that stands beside it in figures. */
export const Meter = ({ fraction }: { fraction: number }): ReactElement => (
  <span className="meter" aria-hidden>
    <span style={{ transform: `scaleX(${clamp(fraction || 0, 0, 1)})` }} />
  </span>
);
