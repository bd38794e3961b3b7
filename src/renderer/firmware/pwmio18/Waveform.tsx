import type { ReactElement } from 'react';
import { MODES, type ModeName } from '../../../shared/firmware/pwmio18/modes';

const [LOW, HIGH] = [13, 2];

function pathOf(mode: ModeName, fraction: number): string {
  const { shape, control } = MODES[mode];
  const isOnce = control === 'trigger';
  const pulses = (width: number): string => `M1 ${LOW}` + `v-11h${width}v11h${14 - width}`.repeat(3);
  switch (shape) {
    case 'none':
      return 'M1 8h4m4 0h4m4 0h4m4 0h4m4 0h4';
    case 'input':
      return mode === 'adc' ? 'M1 8q7-12 14 0t14 0 14 0' : 'M8 8h26m-6-4 6 4-6 4M38 2v11';
    case 'level':
      return `M1 ${fraction > 0 ? HIGH : LOW}h42`;
    case 'duty':
      return fraction <= 0 ? `M1 ${LOW}h42` : fraction >= 1 ? `M1 ${HIGH}h42` : pulses(14 * fraction);
    case 'servo':
      return pulses(2 + 2 * fraction);
    case 'blink':
      return pulses(7);
    case 'pulse':
      return `M1 ${LOW}h10v-11h18v11h14`;
    case 'up':
      return isOnce ? `M1 ${LOW}h8l24-11h10` : `M1 ${LOW}` + 'l14-11v11'.repeat(3);
    case 'down':
      return isOnce ? `M1 ${HIGH}h8l24 11h10` : `M1 ${HIGH}` + 'l14 11v-11'.repeat(3);
    case 'up-down':
      return isOnce ? `M1 ${LOW}h7l14-11 14 11h7` : `M1 ${LOW}` + 'l7-11 7 11'.repeat(3);
  }
}

/** What a mode does over time. `fraction` is its value, from 0 to 1. */
export const Waveform = ({ mode, fraction }: { mode: ModeName; fraction: number }): ReactElement => (
  <svg className="waveform" width={44} height={15} aria-hidden>
    <path d={pathOf(mode, fraction)} />
  </svg>
);
