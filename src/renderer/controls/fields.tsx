import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { formatNumber, language, t } from '../text';
import { RevertButton } from './RevertButton';
import { readNumber } from './read-number';
import { useTypedText, type TextOwner, type Verdict } from './use-typed-text';

interface Common {
  label: string;
  /** Marks the value as a draft. */
  isChanged?: boolean;
  disabled?: boolean;
  /** In a table, where the heading says what it is: no visible label. */
  bare?: boolean;
  placeholder?: string;
}

function Labelled({ label, bare, children }: Common & { children: ReactNode }): ReactElement {
  return (
    <div className={bare ? 'bare-field' : 'field'}>
      {!bare && <span aria-hidden>{label}</span>}
      {children}
    </div>
  );
}

interface EntryProps extends Common, TextOwner {
  maxLength: number;
  isNumeric?: boolean;
  /** A phone's pad of digits may have no minus sign. */
  isSigned?: boolean;
  isSecret?: boolean;
  unit?: string;
}

/** Commits on Enter or on leaving. Refused text stays, with the reason, until it is fixed or Escape is pressed. */
function Entry(props: EntryProps): ReactElement {
  const { maxLength } = props;
  const input = useRef<HTMLInputElement>(null);
  const {
    id: problemId,
    typed,
    problem,
    isRefused,
    type,
    commit,
    insist,
    revert,
  } = useTypedText(input, {
    ...props,
    // The browser's own limit would cut pasted text without a word.
    commit: (text) =>
      text.length > maxLength ? t('table.tooLong', { most: maxLength }) : props.commit(text),
  });
  // In a dialog that scrolls, the reason can come up behind its buttons.
  useEffect(() => {
    if (isRefused) document.getElementById(problemId)?.scrollIntoView({ block: 'nearest' });
  }, [isRefused, problemId]);
  return (
    <Labelled {...props}>
      <span className="entry">
        <input
          ref={input}
          className="input"
          type={props.isSecret ? 'password' : undefined}
          aria-label={props.label}
          aria-invalid={isRefused}
          aria-describedby={problem && problemId}
          data-changed={props.isChanged || undefined}
          data-numeric={props.isNumeric}
          data-mantine-stop-propagation={typed !== undefined || undefined}
          inputMode={props.isNumeric && !props.isSigned ? 'decimal' : undefined}
          disabled={props.disabled}
          placeholder={props.placeholder}
          value={typed ?? props.text}
          onChange={({ target }) => type(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => (key === 'Enter' ? insist() : key === 'Escape' && revert())}
        />
        {props.unit && <span className="unit">{props.unit}</span>}
        {problem && (
          <span id={problemId} role="alert" className="entry-problem">
            {problem}
            <RevertButton onClick={revert} />
          </span>
        )}
      </span>
    </Labelled>
  );
}

/** A handler that returns a promise keeps the text in its field until that settles. A rejection refuses the text. */
const verdictOf = (result: unknown): Verdict => (result instanceof Promise ? result : undefined);

interface TextProps extends Common {
  value: string;
  maxLength: number;
  isSecret?: boolean;
  /** Gives the reason if the text is refused. */
  check?(text: string): string | undefined;
  /** Hears the text with each key press, and undefined once it is committed or taken back. */
  onType?(text?: string): void;
  onCommit(text: string): unknown;
}

export function TextField({ value, check, onCommit, ...rest }: TextProps): ReactElement {
  return <Entry {...rest} text={value} commit={(text) => check?.(text) ?? verdictOf(onCommit(text))} />;
}

interface NumberProps extends Common {
  value: number | null;
  unit?: string;
  decimals?: number;
  range?: [number, number];
  isWhole?: boolean;
  /** Gives the reason if the number is refused. */
  check?(value: number): string | undefined;
  onCommit(value: number): unknown;
  /** With this, the field may be left empty. */
  onClear?(): unknown;
}

export function NumberField({
  value,
  decimals,
  range = [-1e9, 1e9],
  isWhole,
  check,
  onCommit,
  onClear,
  ...rest
}: NumberProps): ReactElement {
  const commit = (text: string): Verdict => {
    if (onClear && text.trim() === '') return verdictOf(onClear());
    const [low, high] = range;
    const number = readNumber(text, { language: language(), unit: rest.unit, isWhole, range });
    if (typeof number !== 'number') return t(`number.${number}`, { text });
    return (
      check?.(number) ??
      (number < low || number > high ? t('number.range', { low, high }) : verdictOf(onCommit(number)))
    );
  };
  return (
    <Entry
      {...rest}
      isNumeric
      isSigned={range[0] < 0}
      maxLength={24}
      text={value === null ? '' : formatNumber(value, decimals)}
      commit={commit}
    />
  );
}

interface SelectProps<T extends string> extends Common {
  value: T;
  options: readonly T[];
  textOf(option: NoInfer<T>): string;
  onChange(value: NoInfer<T>): void;
}

export function SelectField<T extends string>({
  value,
  options,
  textOf,
  onChange,
  ...rest
}: SelectProps<T>): ReactElement {
  return (
    <Labelled {...rest}>
      <select
        className="input"
        aria-label={rest.label}
        data-changed={rest.isChanged || undefined}
        disabled={rest.disabled}
        value={value}
        onChange={({ target }) => onChange(target.value as T)}
      >
        {!options.includes(value) && (
          <option value={value} disabled>
            {rest.placeholder ?? textOf(value)}
          </option>
        )}
        {options.map((option) => (
          <option key={option} value={option}>
            {textOf(option)}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

export function CheckField({
  label,
  checked,
  bare,
  onChange,
}: {
  label: string;
  checked: boolean;
  bare?: boolean;
  onChange(checked: boolean): void;
}): ReactElement {
  return (
    <label className="check">
      <input
        type="checkbox"
        aria-label={bare ? label : undefined}
        checked={checked}
        onChange={({ target }) => onChange(target.checked)}
      />
      {!bare && label}
    </label>
  );
}
