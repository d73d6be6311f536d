const PERCENT = 0x25;

/** The value of a hexadecimal digit, or NaN. */
function hexValue(byte: number): number {
  return Number.parseInt(String.fromCharCode(byte), 16);
}

function percentDecode(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const escaped = bytes[i] === PERCENT ? 16 * hexValue(bytes[i + 1]) + hexValue(bytes[i + 2]) : Number.NaN;
    if (Number.isNaN(escaped)) {
      bytes[length++] = bytes[i];
    } else {
      bytes[length++] = escaped;
      i += 2;
    }
  }
  return bytes.subarray(0, length);
}

function base64Decode(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text.includes('%') ? decodeURIComponent(text) : text);
  } catch {
    throw new Error('its base64 data is malformed');
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** The Fetch standard's `data:` URL processor. Throws an error that gives the cause. */
export function readDataUrl(url: string): { bytes: Uint8Array; contentType: string | null } {
  const [href] = url.split('#', 1);
  const comma = href.indexOf(',');
  if (comma < 0) throw new Error('it has no comma before its data');
  const header = href.slice('data:'.length, comma).trim();
  const contentType = header.replace(/; *base64$/i, '');
  const body = href.slice(comma + 1);
  return { bytes: contentType === header ? percentDecode(body) : base64Decode(body), contentType: contentType || null };
}
