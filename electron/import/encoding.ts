import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { Refusal } from "../../core/refusal.ts";

export interface DecodedText {
  /** With no byte-order mark. */
  utf8: Buffer;
  /** Set where the file does not say, and it is not UTF-8. */
  guessedEncoding?: string;
}

const MARKS: [hex: string, encoding: string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** UTF-16 with no mark gives itself away by the zero bytes beside its digits and commas. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const zeros = [0, 0];
  const head = bytes.subarray(0, 400);
  head.forEach((byte, i) => {
    if (byte === 0) zeros[i % 2]++;
  });
  if (zeros[1] > head.length / 8 && zeros[0] < zeros[1] / 4) return "utf-16le";
  return zeros[0] > head.length / 8 && zeros[1] < zeros[0] / 4 ? "utf-16be" : undefined;
}

export function decodeText(content: Uint8Array, chosen?: string): DecodedText {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (chosen !== undefined && !iconv.encodingExists(chosen))
    throw new Refusal(`“${chosen}” is not a known text encoding.`);
  const head = bytes.toString("hex", 0, 4);
  const encoding = MARKS.find(([mark]) => head.startsWith(mark))?.[1] ?? chosen ?? unmarkedUtf16(bytes);
  if (head.startsWith("efbbbf")) return { utf8: bytes.subarray(3) };
  if (encoding) return { utf8: Buffer.from(iconv.decode(bytes, encoding)) };
  if (isUtf8(bytes)) return { utf8: bytes };
  return { utf8: Buffer.from(iconv.decode(bytes, "windows-1252")), guessedEncoding: "Windows-1252" };
}
