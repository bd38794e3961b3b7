import type { ReactElement } from 'react';
import { language } from '../text';
import { SelectField } from './fields';

function inWords(minutes: number): string {
  const [unit, length] = minutes < 60 ? ['minute', 1] : minutes < 1440 ? ['hour', 60] : ['day', 1440];
  return new Intl.NumberFormat(language(), { style: 'unit', unit, unitDisplay: 'long' }).format(
    minutes / length,
  );
}

interface Props {
  label: string;
  value: number;
  options: number[];
  onChange(minutes: number): void;
}

/** A choice of how long something lasts. */
export const MinutesField = ({ label, value, options, onChange }: Props): ReactElement => (
  <div className="form">
    <SelectField
      label={label}
      value={`${value}`}
      options={options.map(String)}
      textOf={(option) => inWords(Number(option))}
      onChange={(option) => onChange(Number(option))}
    />
  </div>
);
