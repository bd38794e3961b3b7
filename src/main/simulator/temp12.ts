import { square, valueOf, wave, type Signal, type SimulatedFirmware } from './firmware';

/** A channel as the vendor's tool would have set it up. That upload is undocumented, so it is not simulated. */
type Temp12Channel =
  /** null is a sensor that does not answer. */
  | { role: 'temperature'; name: string; celsius: Signal<number | null> }
  | { role: 'adc'; name: string; volts: Signal }
  | { role: 'input'; name: string; volts: Signal }
  | { role: 'output'; name: string; isOn?: boolean }
  | { role: 'text'; name: string; text: string };

const DEGREES_CELSIUS = '\x03';
const DIFFERENCES = [
  [6, 7],
  [6, 8],
  [6, 9],
  [10, 11],
] as const;

function readingOf(channel: Temp12Channel, now: number): number | null {
  if (channel.role === 'adc') return (Math.round((valueOf(channel.volts, now) / 5) * 1023) * 5) / 1023;
  const celsius = channel.role === 'temperature' ? valueOf(channel.celsius, now) : null;
  return celsius === null ? null : Math.round(Math.max(-55, Math.min(125, celsius)) * 16) / 16;
}

function numberCell(reading: number | null, role: Temp12Channel['role']): string {
  if (reading === null) return '  --  ';
  return role === 'adc'
    ? `${reading.toFixed(2)}V`
    : `${reading.toFixed(reading <= -100 ? 0 : 1)}${DEGREES_CELSIUS}`;
}

export class SimulatedTemp12 implements SimulatedFirmware {
  readonly requestLength = 21;
  /** B0 to B5, then C0 to C5. */
  readonly channels: Temp12Channel[] = [
    { role: 'temperature', name: 'KESSEL', celsius: wave(58, 6, 90) },
    { role: 'temperature', name: 'KELLER', celsius: wave(12.5, 0.6, 200) },
    { role: 'temperature', name: 'TRUHE', celsius: wave(-18, 1.5, 140) },
    { role: 'input', name: 'TUER', volts: square(20) },
    { role: 'output', name: 'PUMPE' },
    { role: 'output', name: 'LUEFT' },
    { role: 'temperature', name: 'INNEN', celsius: wave(21.5, 2, 60) },
    { role: 'temperature', name: 'AUSSEN', celsius: wave(8, 3, 110, 0.4) },
    { role: 'temperature', name: 'VORL', celsius: wave(42, 4, 75, 0.1) },
    { role: 'temperature', name: 'RUECKL', celsius: wave(33, 2.5, 75) },
    { role: 'adc', name: 'TANK', volts: wave(3.6, 0.8, 120) },
    { role: 'adc', name: 'C5-ADC', volts: wave(1.2, 0.3, 45) },
  ];
  /** The datasheet does not say whether a reply shows the outputs before or after its request. */
  readsBeforeSetting = false;

  reset(): void {
    for (const channel of this.channels) if (channel.role === 'output') channel.isOn = false;
  }

  handle(request: Uint8Array, now: number): Uint8Array {
    const before = this.readsBeforeSetting ? this.read(now) : undefined;
    const text = Buffer.from(request).toString('latin1');
    this.channels.forEach((channel, index) => {
      const order = text[index + 1];
      if (text[0] === 'B' && channel.role === 'output' && (order === '0' || order === '1'))
        channel.isOn = order === '1';
    });
    return before ?? this.read(now);
  }

  private read(now: number): Uint8Array {
    const cells = this.channels.flatMap((channel) => [channel.name, this.valueCell(channel, now)]);
    DIFFERENCES.forEach(([first, second], index) => {
      const a = this.channels[first]!;
      const b = this.channels[second]!;
      const minuend = readingOf(a, now);
      const subtrahend = readingOf(b, now);
      const exists = a.role === b.role && minuend !== null && subtrahend !== null;
      cells.push(
        exists ? `DIFF${index + 1}` : '  --  ',
        numberCell(exists ? minuend - subtrahend : null, a.role),
      );
    });
    return Buffer.from(`${cells.map((cell) => `${cell.padStart(6).slice(0, 6)};`).join('')}\r\n`, 'latin1');
  }

  private valueCell(channel: Temp12Channel, now: number): string {
    if (channel.role === 'text') return channel.text;
    if (channel.role === 'output') return channel.isOn ? ' EIN  ' : ' AUS  ';
    if (channel.role === 'input') return valueOf(channel.volts, now) > 2.5 ? ' EIN  ' : ' AUS  ';
    return numberCell(readingOf(channel, now), channel.role);
  }
}
