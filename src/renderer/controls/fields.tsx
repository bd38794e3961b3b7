import { Undo2 } from 'lucide-react';
import {
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import { setTypedField } from '../stores/typed-fields';
import { formatNumber, language, t } from '../text';
import { IconButton } from './indicators';
import { readNumber } from './read-number';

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

interface EntryProps extends Common {
  text: string;
  maxLength: number;
  isNumeric?: boolean;
  /** A phone's pad of digits may have no minus sign. */
  isSigned?: boolean;
  isSecret?: boolean;
  unit?: string;
  onType?(text?: string): void;
  /** Gives the reason if the text is refused. */
  commit(text: string): string | undefined;
}

/** Commits on Enter or on leaving. Refused text stays, with the reason, until it is fixed or Escape is pressed. */
function Entry(props: EntryProps): ReactElement {
  const [typed, storeTyped] = useState<string>();
  const setTyped = (text?: string): void => {
    storeTyped(text);
    props.onType?.(text);
  };
  const [problem, setProblem] = useState<string>();
  const problemId = useId();
  const input = useRef<HTMLInputElement>(null);
  // One key press can ask for a commit twice before the next render, and must write only once.
  const pending = useRef<string>(undefined);
  const revert = (): void => {
    pending.current = undefined;
    setTyped(undefined);
    setProblem(undefined);
  };
  const commit = (): string | undefined => {
    const text = pending.current;
    if (text === undefined) return undefined;
    pending.current = undefined;
    const reason = props.commit(text);
    if (reason) pending.current = text;
    else setTyped(undefined);
    setProblem(reason);
    return reason;
  };
  useLayoutEffect(() =>
    setTypedField(problemId, typed === undefined ? undefined : { input: input.current!, commit, revert }),
  );
  useEffect(() => () => setTypedField(problemId), [problemId]);
  return (
    <Labelled {...props}>
      <span className="entry">
        <input
          ref={input}
          className="input"
          type={props.isSecret ? 'password' : undefined}
          aria-label={props.label}
          aria-invalid={problem !== undefined}
          aria-describedby={problem && problemId}
          data-changed={props.isChanged || undefined}
          data-numeric={props.isNumeric}
          data-mantine-stop-propagation={typed !== undefined || undefined}
          inputMode={props.isNumeric && !props.isSigned ? 'decimal' : undefined}
          disabled={props.disabled}
          maxLength={props.maxLength}
          placeholder={props.placeholder}
          value={typed ?? props.text}
          onChange={({ target }) => {
            pending.current = target.value;
            setTyped(target.value);
          }}
          onBlur={commit}
          onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && revert())}
        />
        {props.unit && <span className="unit">{props.unit}</span>}
        {problem && (
          <span id={problemId} role="alert" className="entry-problem">
            {problem}
            {/* Escape for fingers. It must not take the focus, or leaving the field would commit again. */}
            <IconButton
              icon={Undo2}
              label={t('entry.revert')}
              data-cancels
              onMouseDown={(event) => event.preventDefault()}
              onClick={revert}
            />
          </span>
        )}
      </span>
    </Labelled>
  );
}

interface TextProps extends Common {
  value: string;
  maxLength: number;
  isSecret?: boolean;
  /** Gives the reason if the text is refused. */
  check?(text: string): string | undefined;
  /** Hears the text with each key press, and undefined once it is committed or taken back. */
  onType?(text?: string): void;
  onCommit(text: string): void;
}

export function TextField({ value, check, onCommit, ...rest }: TextProps): ReactElement {
  return <Entry {...rest} text={value} commit={(text) => check?.(text) ?? void onCommit(text)} />;
}

interface NumberProps extends Common {
  value: number | null;
  unit?: string;
  decimals?: number;
  range?: [number, number];
  isWhole?: boolean;
  /** Gives the reason if the number is refused. */
  check?(value: number): string | undefined;
  onCommit(value: number): void;
  /** With this, the field may be left empty. */
  onClear?(): void;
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
  const commit = (text: string): string | undefined => {
    if (onClear && text.trim() === '') return void onClear();
    const [low, high] = range;
    const number = readNumber(text, { language: language(), unit: rest.unit, isWhole, range });
    if (typeof number !== 'number') return t(`number.${number}`, { text });
    return (
      check?.(number) ??
      (number < low || number > high ? t('number.range', { low, high }) : void onCommit(number))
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
