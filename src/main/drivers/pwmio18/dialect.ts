import type { Exchange } from '../../../shared/firmware/definition';
import * as codec from '../../../shared/firmware/pwmio18/codec';
import { message, type Message } from '../../../shared/message';
import { PINS, type Pin } from '../../../shared/pins';
import type { Link } from '../../link/link';

/** Talks to a board in the way that it has been seen to answer, where the datasheet leaves that open. */
export class Dialect {
  /** Set once the status byte of a running pulse or ramp has been seen to count down. */
  reportsTimeLeft = false;
  /** How often reading the names or the settings has had to go on after a fault. */
  repeatedReads = 0;
  /** What the board sends in place of the command letter, if it does not repeat that. */
  private filler?: number;
  private repeatsChannel = true;
  private referencePlace: codec.ReferencePlace = 'either';

  constructor(private readonly context: { readonly link: Link }) {}

  get link(): Link {
    return this.context.link;
  }

  get traits(): Message[] {
    return [
      message(this.filler === undefined ? 'pwm.trait.letter' : 'pwm.trait.noLetter'),
      message(this.repeatsChannel ? 'pwm.trait.channel' : 'pwm.trait.noChannel'),
      message(`pwm.trait.reference.${this.referencePlace}`),
      ...(this.reportsTimeLeft ? [message('pwm.trait.timeLeft')] : []),
    ];
  }

  /** Finds out how the board answers. Each connection does this anew, since it may lead to another board. */
  async learn(): Promise<void> {
    const { request, replyLength } = codec.readModes();
    const probe: Exchange<number> = { request, replyLength, decode: (reply) => reply[0] };
    const first = await this.link.retrying(() =>
      untilSure(
        () => this.link.confirmed(probe, true),
        (byte) => byte === request[0],
      ),
    );
    this.filler = first === request[0] ? undefined : first;
    this.repeatsChannel = true;
    this.reportsTimeLeft = false;
  }

  /** The command letter in the next reply proves that this one was sound. Without letters, a guard and a quiet line do. */
  ask<T>(exchange: Exchange<T>, guard = false): Promise<T> {
    return this.filler === undefined ? this.link.exchange(exchange, guard) : this.confirmed(exchange);
  }

  confirmed<T>(exchange: Exchange<T>, guard?: boolean): Promise<T> {
    if (this.filler === undefined) return this.link.confirmed(exchange, guard);
    return this.link.confirmed(codec.withoutLetter(exchange, this.filler), true);
  }

  async readName(pin: Pin): Promise<string> {
    const isVouched = ({ channel }: codec.NameReply): boolean => channel === PINS.indexOf(pin) + 1;
    const reply = await untilSure(() => this.ask(codec.readName(pin)), isVouched);
    this.repeatsChannel &&= isVouched(reply);
    return reply.name;
  }

  /** Gives all status bytes. A reply that names another channel is refused, if the board repeats channels. */
  fire(pin: Pin, byte: number, held: number[]): Promise<number[]> {
    const exchange = codec.writeStatusAndFire(pin, byte, held);
    const isOwn = (reply: Uint8Array): boolean =>
      !this.repeatsChannel || [0, exchange.request[1]].includes(reply[1]);
    return this.confirmed(
      { ...exchange, decode: (reply) => (isOwn(reply) ? exchange.decode(reply) : undefined) },
      true,
    );
  }

  /** A code that is not the `known` one is read twice: a stray byte in the request could pass for it. */
  async readReference(known?: number): Promise<number> {
    const { code, place } = await untilSure(
      () => this.ask(codec.readReference()),
      (reply) => reply.code === known,
    );
    this.referencePlace = place;
    return code;
  }
}

const MAX_READS = 5;

/** Reads until a reply speaks for itself or comes twice in a row. */
async function untilSure<T>(read: () => Promise<T>, isSure: (reply: T) => boolean): Promise<T> {
  let reply = await read();
  for (let count = 1; count < MAX_READS && !isSure(reply); count++) {
    const before = JSON.stringify(reply);
    reply = await read();
    if (JSON.stringify(reply) === before) break;
  }
  return reply;
}
