import { Failure } from '../../../shared/message';
import { KEEP_DAYS, KEEP_GB, type ContinuousSettings } from '../../../shared/services/continuous';
import type { ServiceDefinition, ServiceFlags } from '../service';
import type { Studio } from '../studio';
import { ContinuousRecording } from './continuous-recording';
import { noteNamedLimits } from './doubt';

const LIMITS = [
  { name: 'keep-days', key: 'keepDays', form: /^\d+$/, range: KEEP_DAYS, refusal: 'continuous.badDays' },
  // "1,000" could mean a thousand, and the wrong guess would delete files.
  {
    name: 'keep-gb',
    key: 'keepGb',
    form: /^(?![1-9]\d{0,2},\d{3}$)\d+([.,]\d+)?$/,
    range: KEEP_GB,
    refusal: 'continuous.badGb',
  },
] as const;

function fromFlags(flags: ServiceFlags): Partial<ContinuousSettings> {
  const changes: Partial<ContinuousSettings> = flags.record ? { isOn: true } : {};
  for (const { name, key, form, range, refusal } of LIMITS) {
    const flag = flags[name];
    if (flag === undefined) continue;
    const text = flag === true ? '' : flag.trim();
    const [low, high] = range;
    const value = form.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (text !== 'none' && !(value >= low && value <= high))
      throw new Failure(refusal, { text: text.slice(0, 40), low, high: `${high}` });
    changes[key] = text === 'none' ? null : value;
  }
  return changes;
}

export const continuousService: ServiceDefinition<'continuous', Studio> = {
  flags: [
    { name: 'record', help: 'continuous.help.record' },
    { name: 'keep-days', value: 'N', help: 'continuous.help.keepDays' },
    { name: 'keep-gb', value: 'N', help: 'continuous.help.keepGb' },
  ],
  fromFlags,
  complete: noteNamedLimits,
  create: (studio) => new ContinuousRecording(studio),
};
