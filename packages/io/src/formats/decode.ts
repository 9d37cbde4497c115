import { countOf } from '../lists.js';
import { refuse, type Log } from '../log.js';
import { badOption } from '../options.js';

function decodeAs(label: string, bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder(label, { fatal: true });
  try {
    // Unless it streams, Node decodes windows-1252 as Latin-1, and loses the euro sign and the dashes.
    return decoder.encoding === 'utf-8'
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 betray. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 1000);
  const zeros = (parity: number): number => countOf(head.keys(), (i) => i % 2 === parity && head[i] === 0);
  if (zeros(1) > head.length / 4) return 'utf-16le';
  return zeros(0) > head.length / 4 ? 'utf-16be' : undefined;
}

function knownEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw badOption('encoding', label, 'Use a label such as utf-8, windows-1252, windows-1251 or shift_jis.');
  }
}

/** The text of a file, with `\n` for every kind of line end. */
export function decode(bytes: Uint8Array, given: string | undefined, log: Log): string {
  let encoding = given === undefined ? (evidentEncoding(bytes) ?? 'utf-8') : knownEncoding(given);
  let text = decodeAs(encoding, bytes);
  if (text === undefined && given === undefined && encoding === 'utf-8') {
    encoding = 'windows-1252';
    text = decodeAs(encoding, bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes);
    log.warn(
      'ENCODING_GUESSED',
      'The file is not UTF-8, and was read as windows-1252. If names look wrong, give --encoding.',
    );
  }
  if (text === undefined || text.includes('\0')) {
    refuse(
      'BAD_FILE',
      `The file is not ${encoding} text.`,
      'Give --encoding, or save it as CSV, JSON or xlsx in UTF-8.',
    );
  }
  log.decide('encoding', encoding);
  // Old DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  if (text.includes('\r')) text = text.replace(/\r\r\n|\r\n?/g, '\n');
  // Text copied from a chat or a README keeps its code fence.
  return text.includes('```') ? text.replace(/^```\w* *$/gm, '') : text;
}
