/** Decodes base64 where there is neither `Uint8Array.fromBase64` nor `Buffer`. */
function bytesByAtob(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Decodes by the fastest way that the runtime has. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const native = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (native.fromBase64) return native.fromBase64(text);
  if (typeof Buffer === "function") return Buffer.from(text, "base64");
  return bytesByAtob(text);
}
