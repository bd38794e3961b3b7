import type { TextKey } from '../../locales/catalog';
import { message, type Message } from '../../message';
import { plain } from '../../words';
import type { CounterId, CounterSetup } from './profile';

/** What an axis is called wherever people read of it: its own name, or else its number. */
export const axisName = (id: CounterId, { name }: Pick<CounterSetup, 'name'>): Message =>
  name.trim() ? plain(name) : message('incr3.axis', { number: id });

/** The label of an axis's setting. A linear encoder has no revolutions, but may have several index marks. */
export const fieldKey = (key: keyof CounterSetup, { linear }: CounterSetup): TextKey =>
  key === 'pulsesPerRevolution' && linear ? 'incr3.pulsesBetweenMarks' : `field.${key}`;
