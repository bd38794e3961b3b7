import { message } from '../../../shared/message';
import type { DriverContext } from '../driver';
import type { ReportProgress } from './ram';

/** Shows one step's progress as the stretch `from`..`to` of the whole task. */
export function reporter(
  context: Pick<DriverContext, 'progress'>,
  step: `pwm.step.${'write' | 'save' | 'verify' | 'putBack'}`,
  from: number,
  to: number,
): ReportProgress {
  return (fraction) => context.progress({ step: message(step), fraction: from + (to - from) * fraction });
}
