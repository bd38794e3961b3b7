export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

/** Reads "5A FC 00" or "5afc00"; undefined if the text is not whole hex bytes. */
export function fromHex(text: string): Uint8Array | undefined {
  const groups = text.trim().split(/[\s,]+/);
  if (!groups.every((group) => /^([0-9a-f]{2})+$/i.test(group))) return undefined;
  return Uint8Array.from(groups.join('').match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export const fromLatin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);
export const toLatin1 = (text: string): Uint8Array => Uint8Array.from(text, (char) => char.charCodeAt(0));
export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
