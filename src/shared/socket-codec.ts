import { Decoder, Encoder, ExtensionCodec } from '@msgpack/msgpack';

const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: 1,
  encode: (value) =>
    value instanceof Float64Array ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
  // The copy is aligned to eight bytes, as a Float64Array must be.
  decode: (bytes) => new Float64Array(new Uint8Array(bytes).buffer),
});

const decoder = new Decoder({ extensionCodec, maxArrayLength: 100_000, maxMapLength: 1000 });

/** A new encoder each time, because one keeps the buffer of its largest message. */
export const encodeFrame = (value: unknown): Uint8Array =>
  new Encoder({ extensionCodec, ignoreUndefined: true }).encode(value);
export const decodeFrame = (bytes: Uint8Array): unknown => decoder.decode(bytes);
