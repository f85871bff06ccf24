/**
 * A workbook as a package of parts (ECMA-376, part 2). A part is found by the ZIP's central directory, and is inflated
 * and parsed a little at a time, so that none is ever held whole.
 */
import { posix } from "node:path";
import { crc32 } from "node:zlib";
import AdmZip from "adm-zip";
import { Inflate } from "fflate";
import { type Handler, Parser } from "htmlparser2";
import { formatSize, LIMITS } from "../../../core/limits.ts";
import { Refusal } from "../../../core/refusal.ts";

/** Deflate packs at most a thousand to one, which bounds what one step can unpack. */
const STEP_BYTES = 8192;
const [STORED, DEFLATED] = [0, 8];
const SMALL_PART_BYTES = 32 * LIMITS.rowBytes;

export type XmlHandler = Partial<Pick<Handler, "onopentag" | "ontext" | "onclosetag">>;
export type Attributes = Record<string, string>;

export interface Tag {
  name: string;
  parent?: string;
  attributes: Attributes;
}

export interface Relationship {
  id: string;
  /** The last word of its URI, which the strict and the transitional formats share. */
  type: string;
  part: string;
}

/** What is wrong with a workbook. Its message follows the file's name. */
export class BadWorkbook extends Refusal {}

const DAMAGED = "is damaged, or is not an Excel workbook.";
const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Part names are equal whatever their case and their percent-encoding. */
function comparable(part: string): string {
  const decoded = part.replace(/(%[\da-f]{2})+/gi, (hex) => Buffer.from(hex.replaceAll("%", ""), "hex").toString());
  return posix.resolve("/", decoded.replaceAll("\\", "/")).toLowerCase();
}

function unlessDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch {
    throw new BadWorkbook(DAMAGED);
  }
}

function* unpack(entry: AdmZip.IZipEntry): Generator<Uint8Array> {
  const { method, size, crc, encrypted } = entry.header;
  if (encrypted || (method !== STORED && method !== DEFLATED))
    throw new BadWorkbook("is encrypted, or packed in a way that Excel does not use. Save it as plain XLSX or CSV.");
  const packed = unlessDamaged(() => entry.getCompressedData());
  const arrived: Uint8Array[] = [];
  const inflater = new Inflate((data) => arrived.push(data));
  let [unpacked, checksum] = [0, 0];
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    const step = packed.subarray(at, at + STEP_BYTES);
    if (method === STORED) arrived.push(step);
    else unlessDamaged(() => inflater.push(step, at + STEP_BYTES >= packed.length));
    for (const data of arrived.splice(0).filter(({ length }) => length > 0)) {
      unpacked += data.length;
      if (unpacked > size) throw new BadWorkbook(DAMAGED);
      checksum = crc32(data, checksum);
      yield data;
    }
  }
  if (unpacked !== size || checksum !== crc) throw new BadWorkbook(DAMAGED);
}

/** A part is in UTF-8, or in UTF-16 with a byte-order mark. */
const encodingOf = ([first]: Uint8Array): string =>
  first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8";

export class XlsxPackage {
  private readonly entries: Map<string, AdmZip.IZipEntry>;

  constructor(bytes: Uint8Array) {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const entries = unlessDamaged(() => new AdmZip(buffer).getEntries()).filter((entry) => !entry.isDirectory);
    this.entries = new Map(entries.map((entry) => [comparable(entry.entryName), entry]));
    if (this.entries.size < entries.length) throw new BadWorkbook("is damaged: two of its parts have the same name.");
  }

  has(part: string): boolean {
    return this.entries.has(comparable(part));
  }

  /** The tags of a small part, in order. None if the package lacks it. */
  tagsOf(part: string): Tag[] {
    const [tags, open] = [[] as Tag[], [] as string[]];
    const handler: XmlHandler = {
      onopentag(name, attributes) {
        tags.push({ name, parent: open.at(-1), attributes });
        open.push(name);
      },
      onclosetag: () => open.pop(),
    };
    if (this.has(part)) this.parse(part, handler, SMALL_PART_BYTES);
    return tags;
  }

  /** Those of the package itself are under "/". */
  relationshipsOf(source: string): Relationship[] {
    const { dir, base } = posix.parse(source);
    return this.tagsOf(posix.join(dir, "_rels", `${base}.rels`))
      .filter(({ name, attributes }) => name === "Relationship" && attributes.TargetMode !== "External")
      .map(({ attributes: { Id, Type = "", Target = "" } }) => ({
        id: Id,
        type: posix.basename(Type),
        part: posix.resolve(dir, Target.replaceAll("\\", "/")),
      }));
  }

  /** `goOn` is called after each step with the share that has been read. Tags come without namespace prefixes. */
  parse(part: string, handler: XmlHandler, most: number, goOn: (share: number) => boolean = () => true): void {
    const entry = this.entries.get(comparable(part));
    if (!entry) throw new BadWorkbook(DAMAGED);
    const { size } = entry.header;
    if (size > most) throw new BadWorkbook(`has a part that unpacks to more than ${formatSize(most)}. Save it as CSV.`);
    let [unpacked, sinceTag] = [0, 0];
    const parser = new Parser(
      {
        onopentag(name, attributes, isImplied) {
          sinceTag = 0;
          handler.onopentag?.(withoutPrefix(name), attributes, isImplied);
        },
        ontext: handler.ontext,
        onclosetag: (name, isImplied) => handler.onclosetag?.(withoutPrefix(name), isImplied),
      },
      { xmlMode: true },
    );
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for (const data of unpack(entry)) {
      unpacked += data.length;
      sinceTag += data.length;
      decoder ??= new TextDecoder(encodingOf(data));
      parser.write(decoder.decode(data, { stream: true }));
      if (sinceTag > LIMITS.rowBytes) throw new BadWorkbook(`has a cell of more than ${formatSize(LIMITS.rowBytes)}.`);
      if (!goOn(unpacked / size)) return;
    }
  }
}
