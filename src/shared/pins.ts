export const PORT_B = ['B0', 'B1', 'B2', 'B3', 'B4', 'B5'] as const;
export const PORT_C = ['C0', 'C1', 'C2', 'C3', 'C4', 'C5'] as const;
export const PORT_D = ['D2', 'D3', 'D4', 'D5', 'D6', 'D7'] as const;
export const PINS = [...PORT_B, ...PORT_C, ...PORT_D] as const;
export const ADCS = ['ADC0', 'ADC1', 'ADC2', 'ADC3', 'ADC4', 'ADC5'] as const;

export type Pin = (typeof PINS)[number];
export type Adc = (typeof ADCS)[number];
export type Level = 0 | 1;

export function isOneOf<T extends string>(ids: readonly T[], id: string): id is T {
  return (ids as readonly string[]).includes(id);
}

export function recordOf<K extends string, V>(
  keys: readonly K[],
  valueOf: (key: K, index: number) => V,
): Record<K, V> {
  return Object.fromEntries(keys.map((key, index) => [key, valueOf(key, index)])) as Record<K, V>;
}

const bitOf = (pin: Pin): number => Number(pin[1]);

/** One port's register. Bits without a terminal stay 0. */
export function packPort<P extends Pin>(port: readonly P[], isSet: (pin: P) => boolean): number {
  return port.reduce((byte, pin) => (isSet(pin) ? byte | (1 << bitOf(pin)) : byte), 0);
}

/** The 18 levels, in the order of PINS, from the three port bytes that open a reply. */
export function unpackLevels(reply: Uint8Array): Level[] {
  return PINS.map((pin, index) => ((reply[Math.floor(index / 6)]! >> bitOf(pin)) & 1) as Level);
}
