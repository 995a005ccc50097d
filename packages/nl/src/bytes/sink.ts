const chunkSize = 1 << 16;
/** The most that one field takes. */
const fieldSize = 32;
const encoder = new TextEncoder();

/** Collects records, as text or in little-endian binary, in chunks of bytes. It mirrors `Scanner`. */
export class Sink {
  private readonly binary: boolean;
  private readonly bytes: Uint8Array = new Uint8Array(chunkSize);
  private readonly view: DataView = new DataView(this.bytes.buffer);
  private at: number = 0;
  /** Whether the next field of a line needs a space before it. */
  private separate: boolean = false;
  private full: Uint8Array[] = [];

  constructor(binary: boolean) {
    this.binary = binary;
  }

  get hasChunks(): boolean {
    return this.full.length > 0;
  }

  /** Hands over the chunks that are full. */
  take(): Uint8Array[] {
    const { full } = this;
    this.full = [];
    return full;
  }

  /** Hands over all that is left. */
  finish(): Uint8Array[] {
    this.flush();
    return this.take();
  }

  /** A digit is a field of its own; a letter runs into the field after it. */
  letter(letter: string): this {
    this.reserve();
    this.bytes[this.at++] = letter.charCodeAt(0);
    this.separate = letter <= '9';
    return this;
  }

  integer(value: number): this {
    this.reserve();
    if (!this.binary) return this.word(String(value));
    this.view.setInt32(this.at, value, true);
    this.at += 4;
    return this;
  }

  /** As text, the shortest digits that read back as the same double. */
  real(value: number): this {
    this.reserve();
    if (!this.binary) return this.word(String(value));
    this.view.setFloat64(this.at, value, true);
    this.at += 8;
    return this;
  }

  name(name: string): this {
    return this.binary ? this.integer(encoder.encode(name).length).text(name) : this.text(` ${name}`);
  }

  end(): void {
    if (!this.binary) this.bytes[this.at++] = 10;
    this.separate = false;
  }

  /** A line of text, in either format. */
  line(text: string): void {
    this.text(`${text}\n`);
  }

  private text(text: string): this {
    if (this.at + 3 * text.length + fieldSize > chunkSize) this.flush();
    if (3 * text.length + fieldSize > chunkSize) this.full.push(encoder.encode(text));
    else this.at += encoder.encodeInto(text, this.bytes.subarray(this.at)).written;
    return this;
  }

  private word(word: string): this {
    const { bytes } = this;
    if (this.separate) bytes[this.at++] = 32;
    for (let k = 0; k < word.length; k++) bytes[this.at++] = word.charCodeAt(k);
    this.separate = true;
    return this;
  }

  private reserve(): void {
    if (this.at + fieldSize > chunkSize) this.flush();
  }

  private flush(): void {
    if (this.at > 0) this.full.push(this.bytes.slice(0, this.at));
    this.at = 0;
  }
}

/** Calls `write` for each index below `count`, and passes on the chunks as they fill. */
export function* repeat(sink: Sink, count: number, write: (index: number) => void): Generator<Uint8Array> {
  for (let index = 0; index < count; index++) {
    write(index);
    if (sink.hasChunks) yield* sink.take();
  }
}
