/** The tables of the nowcast benchmark: a target, then the columns that are published before it. */

export interface NowcastTable {
  source: string;
  columns: string[];
}

const macro = (...tables: string[]): NowcastTable[] => tables.map((table) => ({ source: 'macro', columns: table.split(' ') }));

export const INDICATORS = macro(
  'PCEPI CPIAUCSL OILPRICEx WPSFD49207 GS10',
  'AAA GS10 FEDFUNDS INDPRO',
  'DPCERA3M086SBEA RETAILx PAYEMS UMCSENTx',
  'CPIAUCSL OILPRICEx GS10 EXCAUSx M2SL',
  'INDPRO MANEMP AWHMAN PAYEMS CLAIMSx UNRATE',
  'HOUST PERMIT USCONS GS10',
);

export const OTHER_INDICATORS = macro(
  'BAA GS10 VIXCLSx TB3MS',
  'CMRMTSPLx RETAILx IPMANSICS AMDMNOx',
  'DNDGRG3M086SBEA CUSR0000SAC OILPRICEx EXJPUSx',
  'WPSFD49207 OILPRICEx PPICMM EXUSUKx',
  'W875RX1 PAYEMS CES0600000008 CPIAUCSL',
  'UNRATE CLAIMSx UMCSENTx GS10',
  'ISRATIOx RETAILx INDPRO AMDMNOx',
  'HOUSTS PERMITS USCONS GS5',
);

/** These are not seasonally adjusted. */
export const SEASONAL: NowcastTable[] = [
  { source: 'us-retail', columns: ['Retail sales, total', 'New car dealers', 'Gasoline stations', 'Grocery stores'] },
  { source: 'us-retail', columns: ['Hardware stores', 'Building mat. and supplies dealers', 'Furniture stores'] },
  {
    source: 'au-retail',
    columns: ['Victoria|Clothing retailing', 'New South Wales|Clothing retailing', 'Victoria|Food retailing'],
  },
  {
    source: 'au-retail',
    columns: ['Queensland|Total (Industry)', 'New South Wales|Total (Industry)', 'Victoria|Total (Industry)'],
  },
  { source: 'industry', columns: ['RF1623', 'RF1629', 'RF1712', 'RF0812'] },
  { source: 'trade', columns: ['Germany|Imports', 'Italy|Imports', 'Japan|Imports', 'Belgium|Imports'] },
];
