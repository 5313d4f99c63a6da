import { EMPLOYMENT, sampleCells, UNEMPLOYMENT } from '../../hosts/playground/samples';
import { BOOKS } from '../../hosts/playground/samples/books';

const copyOf = (rows) => rows.map((cells) => [...cells]);

/** The values of the playground's opening workbook, which a test may edit. */
export const playgroundSheets = () => ({
  Statement: copyOf(BOOKS.statement),
  Budget: copyOf(BOOKS.budget),
  Assumptions: copyOf(BOOKS.assumptions),
  Employment: sampleCells(EMPLOYMENT),
  Unemployment: sampleCells(UNEMPLOYMENT),
});
