import { createReadStream } from 'node:fs';
import { MAX_FILE_BYTES, readCsv } from '../../functions/csv/read';
import { writeCsv } from '../../functions/csv/write';
import { INTERVALS } from '../../functions/formulas';
import { parseOptions } from '../../functions/options/parse';
import { SarmaError } from '../../src';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** The file, or standard input for `-`. It stops just past the size limit, which `readCsv` then reports. */
async function readBytes(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_FILE_BYTES) break;
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new SarmaError('bad-file', `Cannot read ${file}: ${CAUSES[code] ?? message}. Give the path of a CSV file.`);
  }
  return Buffer.concat(chunks);
}

/** What `INTERVALS` would spill for the file, as CSV. */
export async function forecastFile(file: string, horizon?: string, options?: string): Promise<string> {
  const { decimal } = parseOptions(options).values;
  return writeCsv(INTERVALS(readCsv(await readBytes(file), decimal), horizon, options));
}
