import { useEffect, useId, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { reasonOf } from '../../shared/message';
import { showError } from '../stores/connection';
import { setTypedField } from '../stores/typed-fields';
import { say } from '../text';

/** The reason if the text is refused at once. A promise if main has the last word: it rejects to refuse. */
export type Verdict = string | void | Promise<unknown>;

export interface TextOwner {
  /** The value in force. */
  text: string;
  onType?(text?: string): void;
  commit(text: string): Verdict;
}

interface Typed {
  text: string;
  /** Set while main is being asked. */
  answer?: Promise<void>;
  /** Why main has refused it. */
  refusal?: string;
}

interface TypedText {
  id: string;
  typed?: string;
  /** The last reason. It stays while the text is being corrected. */
  problem?: string;
  isRefused: boolean;
  type(text: string): void;
  commit(): string | undefined;
  /** Also asks main again about text that it has refused. */
  insist(): void;
  revert(): void;
}

/** Keeps what was typed into a field until it is in force or is taken back. */
export function useTypedText(
  input: RefObject<HTMLInputElement | HTMLTextAreaElement | null>,
  owner: TextOwner,
): TypedText {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [refused, setRefused] = useState<{ text: string; reason: string }>();
  // One key press can ask for a commit twice before the next render, and must write only once.
  const pending = useRef<Typed>(undefined);

  const hold = (text?: string): void => {
    pending.current = text === undefined ? undefined : { text };
    setTyped(text);
    owner.onType?.(text);
  };
  const revert = (): void => {
    hold(undefined);
    setRefused(undefined);
  };
  const awaitAnswer = async (sent: Typed, request: Promise<unknown>): Promise<void> => {
    try {
      await request;
      if (pending.current === sent) revert();
    } catch (error) {
      sent.refusal = say(reasonOf(error));
      // Another client can take the field away, by changing the language for example.
      if (!input.current) showError(error);
      else if (pending.current === sent) setRefused({ text: sent.text, reason: sent.refusal });
    } finally {
      sent.answer = undefined;
    }
  };
  const commit = (): string | undefined => {
    const sent = pending.current;
    if (!sent || sent.answer || sent.refusal) return sent?.refusal;
    pending.current = undefined;
    const verdict = owner.commit(sent.text);
    if (!verdict) return void revert();
    pending.current = sent;
    if (typeof verdict === 'string') {
      setRefused({ text: sent.text, reason: verdict });
      return verdict;
    }
    setRefused(undefined);
    sent.answer = awaitAnswer(sent, verdict);
    return undefined;
  };
  const insist = (): void => {
    if (pending.current) pending.current.refusal = undefined;
    commit();
  };

  const isRefused = refused !== undefined && refused.text === typed;
  const lastInForce = useRef(owner.text);
  useLayoutEffect(() => {
    // Refused text can come into force along with another field's, as a certificate does with its key.
    if (isRefused && owner.text !== lastInForce.current && typed.trim() === owner.text) revert();
    lastInForce.current = owner.text;
    const field = { input: input.current!, commit, revert, answer: () => pending.current?.answer };
    setTypedField(id, typed === undefined ? undefined : field);
  });
  useEffect(() => () => setTypedField(id), [id]);
  return { id, typed, problem: refused?.reason, isRefused, type: hold, commit, insist, revert };
}
