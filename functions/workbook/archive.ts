/** An .xlsx file is a zip archive. The library that reads its cells checks neither sizes nor checksums, so that is done here. */
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter, type FileEntry } from '@zip.js/zip.js/index-native.js';
import { SarmaError } from '../../src';

/** A ledger of 200,000 rows by four columns unpacks to nearly 60 MB, and reading takes about six times that in memory. */
export const MAX_UNPACKED_BYTES = 100_000_000;
const MAX_PARTS = 10_000;

/** Pictures and macros are not XML. The other parts passed over can be large, and hold no cells of the workbook's own. */
const holdsCells = (path: string): boolean =>
  /\.(xml|rels)$/i.test(path) && !/pivotCache|externalLinks|calcChain|customXml|META-INF/i.test(path);

const tooLarge = (what: string): SarmaError =>
  new SarmaError('bad-file', `The workbook ${what}. Copy the sheet that you need into a new workbook, or save it as CSV.`);

async function partsOf(bytes: Uint8Array): Promise<FileEntry[]> {
  const parts: FileEntry[] = [];
  let count = 0;
  for await (const entry of new ZipReader(new Uint8ArrayReader(bytes)).getEntriesGenerator()) {
    if (++count > MAX_PARTS) throw tooLarge(`has more than the limit of ${MAX_PARTS} parts`);
    if (!entry.directory && holdsCells(entry.filename)) parts.push(entry);
  }
  if (!parts.some(({ filename }) => /^xl[/\\]workbook\d*\.xml$/i.test(filename))) {
    throw new SarmaError('bad-file', 'The file is an archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.');
  }
  if (parts.reduce((size, part) => size + part.uncompressedSize, 0) > MAX_UNPACKED_BYTES) {
    throw tooLarge(`unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1e6} MB`);
  }
  return parts;
}

/** The parts that hold cells, checked, in a new archive with no compression. A part that outgrows its stated size stops at once. */
export async function checkedArchive(bytes: Uint8Array): Promise<Uint8Array> {
  const archive = new ZipWriter(new Uint8ArrayWriter(), { level: 0, dataDescriptor: false, useWebWorkers: false });
  for (const part of await partsOf(bytes)) {
    const content = await part.getData(new Uint8ArrayWriter(), { checkCrc32: true, useWebWorkers: false });
    await archive.add(part.filename, new Uint8ArrayReader(content));
  }
  return archive.close();
}
