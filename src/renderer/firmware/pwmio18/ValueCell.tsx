import { Button } from '@mantine/core';
import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { Worded } from '../../../shared/channels';
import { angleOf } from '../../../shared/firmware/pwmio18/angle';
import { illegalValue } from '../../../shared/firmware/pwmio18/definition';
import {
  MODES,
  byteOfValue,
  isLegalValue,
  valueOfByte,
  type Quantity,
} from '../../../shared/firmware/pwmio18/modes';
import { holdsValue, type ChannelSetup } from '../../../shared/firmware/pwmio18/profile';
import { statusByteOf } from '../../../shared/firmware/pwmio18/registers';
import type { Pin } from '../../../shared/pins';
import { NumberField } from '../../controls/fields';
import { Lamp, OutputSwitch } from '../../controls/indicators';
import { showError } from '../../stores/connection';
import { settleFields, trackWrite } from '../../stores/typed-fields';
import { say, t, withUnit } from '../../text';
import { Meter } from '../common/Meter';
import { ReasonTitle } from '../common/OutputReason';
import { latestOnly } from './latest-only';

interface Props {
  board: string;
  pin: Pin;
  setup: ChannelSetup;
  channel: Worded;
  /** The status byte and, on port C, the volts. Absent while the mode is only a draft. */
  reading?: { byte: number; volts: number };
  isDraft: boolean;
  /** A rule sets its level, so it gets no switch. */
  hasRule: boolean;
  disabled: boolean;
  setValue(value: number): Promise<unknown>;
  fire(): void;
}

function Slider({
  label,
  byte,
  quantity,
  disabled,
  onSlide,
}: {
  label: string;
  byte: number;
  quantity: Quantity;
  disabled: boolean;
  onSlide(value: number): Promise<unknown>;
}): ReactElement {
  // The thumb follows the hand until the board has answered the last move.
  const [held, setHeld] = useState<number>();
  const [run] = useState(() => latestOnly(showError));
  const slide = (next: number): void => {
    setHeld(next);
    run(() =>
      onSlide(valueOfByte(next, quantity)).then(
        () => setHeld((now) => (now === next ? undefined : now)),
        (error: unknown) => {
          setHeld(undefined);
          throw error;
        },
      ),
    );
  };
  return (
    <input
      type="range"
      className="grow"
      min={0}
      max={255}
      aria-label={label}
      aria-valuetext={withUnit(valueOfByte(byte, quantity), quantity)}
      disabled={disabled}
      value={held ?? byte}
      onChange={({ target }) => slide(Number(target.value))}
    />
  );
}

export function ValueCell({
  board,
  pin,
  setup,
  channel,
  reading,
  isDraft,
  hasRule,
  disabled,
  setValue,
  fire,
}: Props): ReactNode {
  const { quantity: own, isLevel, isSweep, control } = MODES[setup.mode];
  const angle = angleOf(setup);
  // An angle exists only in this cell. The draft and the board get milliseconds.
  const quantity = angle ?? own;
  const setShown = (shown: number): Promise<unknown> =>
    setValue(angle ? valueOfByte(byteOfValue(shown, angle), own!) : shown);
  const lastWrite = useRef<Promise<unknown>>(undefined);
  const commit = (value: number): void => {
    lastWrite.current = setShown(value);
    trackWrite(lastWrite.current.catch(showError));
  };
  /** Until the board has taken the typed duration, it would fire the old one. */
  const fireAsTyped = (): void => {
    if (!settleFields()) return;
    const write = Promise.resolve(lastWrite.current);
    write.then(fire, (error: unknown) => {
      lastWrite.current = undefined;
      showError(error);
    });
  };
  if (!quantity || !holdsValue(setup)) {
    if (!reading || setup.mode === 'disabled') return null;
    if (isLevel) return <Lamp label={pin} channel={channel} level={reading.byte} />;
    return (
      <>
        <span className="value-text">
          {quantity
            ? withUnit(valueOfByte(reading.byte, quantity), quantity)
            : withUnit(reading.volts, { unit: 'V', decimals: 3 })}
        </span>
        <Meter fraction={reading.byte / 255} />
      </>
    );
  }
  const value = angle ? valueOfByte(statusByteOf(setup), angle) : (setup.value ?? quantity.offset);
  if (isLevel) {
    return (
      <>
        <Lamp label={pin} channel={channel} level={value} />
        {!hasRule && (
          <ReasonTitle board={board} channel={pin}>
            <OutputSwitch label={pin} channel={channel} level={value} disabled={disabled} onSwitch={commit} />
          </ReasonTitle>
        )}
      </>
    );
  }
  const isDuration = quantity.unit === 's';
  return (
    <>
      <NumberField
        bare
        label={`${pin} ${t('field.value')}`}
        value={value}
        unit={quantity.unit}
        decimals={quantity.unit === 'ms' ? 2 : 1}
        range={[0, Math.max(255, valueOfByte(255, quantity))]}
        isChanged={isDraft}
        disabled={disabled}
        check={(typed) =>
          isLegalValue(typed, quantity) ? undefined : say(illegalValue(pin, typed, quantity))
        }
        onCommit={commit}
      />
      {!isDuration && (
        <Slider
          label={t('pwm.slider', { pin })}
          byte={byteOfValue(value, quantity)}
          quantity={quantity}
          disabled={disabled}
          onSlide={setShown}
        />
      )}
      {isDuration && (
        <span className="muted grow nowrap">
          {t('pwm.durationHint', { step: quantity.factor, high: valueOfByte(255, quantity) })}
        </span>
      )}
      {control === 'trigger' && (
        <Button
          size="compact-xs"
          variant="default"
          h={18}
          aria-label={t(isSweep ? 'pwm.startPin' : 'pwm.firePin', { pin })}
          title={isSweep ? t('pwm.startUncertain') : undefined}
          disabled={disabled || isDraft || value === 0}
          onClick={fireAsTyped}
        >
          {t(isSweep ? 'pwm.start' : 'pwm.fire')}
        </Button>
      )}
    </>
  );
}
