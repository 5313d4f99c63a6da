/** Small inputs with invented numbers, each modelled on a kind of download or report that is easy to get wrong. */
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readCsv } from '../../functions/csv/read';

const FOLDER = join(__dirname, '../cases');

export const CASE_NAMES = readdirSync(FOLDER).map((file) => file.replace('.csv', ''));

export const readCase = (name) => readCsv(readFileSync(join(FOLDER, `${name}.csv`)));
