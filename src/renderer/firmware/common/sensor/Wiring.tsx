import type { ReactElement } from 'react';
import type { DividerSensor, SensorOf } from '../../../../shared/signals/sensor-fields';
import { describeSensor } from '../../../../shared/signals/sensor-words';
import { formatNumber, say, t } from '../../../text';

const WIRE = 112;
const UPPER = 34;
const LOWER = 96;

const ohmsText = (ohms: number): string =>
  ohms >= 1000 ? `${formatNumber(ohms / 1000)} kΩ` : `${formatNumber(ohms)} Ω`;

interface Part {
  kind: 'resistor' | 'thermometer' | 'transmitter';
  label: string;
}

function PartSymbol({ kind, label, top }: Part & { top: number }): ReactElement {
  return (
    <g transform={`translate(${WIRE} ${top})`} className={kind === 'resistor' ? undefined : 'sensor-part'}>
      {kind === 'transmitter' ? (
        <>
          <circle cy={16} r={15} />
          <path d="M0 7v18m-5-6l5 6l5-6" />
        </>
      ) : (
        <rect x={-7} width={14} height={32} />
      )}
      {kind === 'thermometer' && <path d="M-14 33v-7l28-20" />}
      <text x={-22} y={20} textAnchor="end">
        {label}
      </text>
    </g>
  );
}

function partsOf(sensor: DividerSensor | SensorOf<'4-20mA'>): [Part, Part] {
  if (sensor.type === '4-20mA') {
    return [
      { kind: 'transmitter', label: '4–20 mA' },
      { kind: 'resistor', label: ohmsText(sensor.shunt) },
    ];
  }
  const element: Part = { kind: 'thermometer', label: sensor.type === 'ntc' ? 'NTC' : `Pt${sensor.r0}` };
  const resistor: Part = { kind: 'resistor', label: ohmsText(sensor.resistor) };
  return sensor.side === 'ground' ? [resistor, element] : [element, resistor];
}

/** Two parts in series, with the board's terminal between them. */
export function Wiring({
  sensor,
  terminal,
}: {
  sensor: DividerSensor | SensorOf<'4-20mA'>;
  terminal: string;
}): ReactElement {
  const [upper, lower] = partsOf(sensor);
  return (
    <svg
      className="sensor-figure"
      viewBox="0 0 240 164"
      role="img"
      aria-label={t('sensor.wiring', { terminal, sensor: say(describeSensor(sensor)) })}
    >
      <path d={`M${WIRE} 16v132m-11 0h22m-18 4h14m-10 4h6M${WIRE} 81h56`} />
      <circle cx={WIRE} cy={16} r={3.5} />
      <circle cx={WIRE} cy={81} r={2} className="joint" />
      <circle cx={WIRE + 56} cy={81} r={3.5} />
      <PartSymbol {...upper} top={UPPER} />
      <PartSymbol {...lower} top={LOWER} />
      <text x={WIRE + 12} y={20}>
        {sensor.type === '4-20mA' ? t('sensor.loopSupply') : 'Vcc'}
      </text>
      <text x={WIRE + 66} y={85} fontWeight={600}>
        {terminal}
      </text>
      <text x={WIRE + 18} y={155}>
        GND
      </text>
    </svg>
  );
}
