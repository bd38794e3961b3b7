import { Button } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { DAYS, MAX_WINDOWS, scheduleAt, type Day, type TimeWindow } from '../../../../shared/rules/schedule';
import { timeInWords } from '../../../../shared/rules/schedule-words';
import { CheckField, TextField } from '../../../controls/fields';
import { IconButton } from '../../../controls/indicators';
import { t } from '../../../text';
import { FIRST_WINDOW, readTime } from './control-model';

const REFRESH_MS = 5000;

function NextChange({ schedule }: { schedule: TimeWindow[] }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useInterval(() => setNow(Date.now()), REFRESH_MS, { autoInvoke: true });
  const { isOpen, until } = scheduleAt(schedule, now);
  if (until === undefined) return isOpen && t('times.always');
  return t(isOpen ? 'times.ends' : 'times.begins', { time: timeInWords(until, now) });
}

interface WindowProps {
  label: string;
  period: TimeWindow;
  isChanged: boolean;
  onChange(period: TimeWindow): void;
  /** Absent for the only one. */
  onRemove?(): void;
}

function WindowRow({ label, period, isChanged, onChange, onRemove }: WindowProps): ReactElement {
  const { days = DAYS, from, to } = period;
  const toggle = (day: Day, isOn: boolean): void => {
    const chosen = DAYS.filter((other) => (other === day ? isOn : days.includes(other)));
    onChange(chosen.length === DAYS.length ? { from, to } : { days: chosen, from, to });
  };
  return (
    <div className="time-window" role="group" aria-label={label}>
      {(['from', 'to'] as const).map((edge) => (
        <TextField
          key={edge}
          label={t(`times.${edge}`)}
          value={period[edge]}
          maxLength={8}
          isChanged={isChanged}
          check={(text) => (readTime(text) ? undefined : t('times.notATime', { text }))}
          onCommit={(text) => onChange({ ...period, [edge]: readTime(text) })}
        />
      ))}
      <div className="days">
        {DAYS.map((day) => (
          <CheckField
            key={day}
            label={t(`weekday.${day}`)}
            checked={days.includes(day)}
            onChange={(isOn) => toggle(day, isOn)}
          />
        ))}
      </div>
      <IconButton icon={Trash2} label={t('times.remove')} disabled={!onRemove} onClick={onRemove} />
    </div>
  );
}

interface Props {
  schedule: TimeWindow[];
  inForce?: TimeWindow[];
  onChange(schedule: TimeWindow[]): void;
}

export function ScheduleFields({ schedule, inForce = [], onChange }: Props): ReactElement {
  const known = inForce.map((period) => JSON.stringify(period));
  return (
    <fieldset className="stack tight">
      <legend>{t('field.schedule')}</legend>
      {schedule.map((period, index) => (
        <WindowRow
          key={index}
          label={t('times.window', { number: index + 1 })}
          period={period}
          isChanged={!known.includes(JSON.stringify(period))}
          onChange={(edited) => onChange(schedule.with(index, edited))}
          onRemove={schedule.length > 1 ? () => onChange(schedule.toSpliced(index, 1)) : undefined}
        />
      ))}
      <div className="row schedule-foot">
        <Button
          variant="default"
          leftSection={<Plus size={14} />}
          disabled={schedule.length >= MAX_WINDOWS}
          onClick={() => onChange([...schedule, FIRST_WINDOW])}
        >
          {t('times.add')}
        </Button>
        <span className="muted">
          <NextChange schedule={schedule} />
        </span>
      </div>
    </fieldset>
  );
}
