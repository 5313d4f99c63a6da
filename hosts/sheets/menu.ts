import { renameImportedFormulas } from './imported-formulas';

const CELLS_LISTED = 10;

/** Runs before the user has granted anything, so it may touch nothing but the menu. */
function onOpen(): void {
  SpreadsheetApp.getUi()
    .createMenu('SARMA')
    .addItem('Forecast…', 'sarmaShowSidebar')
    .addItem('Convert formulas from Excel', 'sarmaConvertFormulas')
    .addToUi();
}

function sarmaShowSidebar(): void {
  SpreadsheetApp.getUi().showSidebar(HtmlService.createHtmlOutputFromFile('Sidebar').setTitle('SARMA'));
}

function sarmaConvertFormulas(): void {
  const { renamed, refused } = renameImportedFormulas(SpreadsheetApp.getActiveSpreadsheet());
  const sentences = [`Converted ${renamed} ${renamed === 1 ? 'formula' : 'formulas'} to Sheets names, such as SARMA_FORECAST.`];
  if (refused.length > 0) {
    const more = refused.length > CELLS_LISTED ? ` and ${refused.length - CELLS_LISTED} more` : '';
    sentences.push(
      `These cells are protected, so their owner must convert them: ${refused.slice(0, CELLS_LISTED).join(', ')}${more}.`,
    );
  }
  SpreadsheetApp.getUi().alert(
    renamed + refused.length > 0 ? sentences.join('\n') : 'No formula here uses an Excel name of SARMA.',
  );
}

export const MENU_ENDPOINTS = { onOpen, onInstall: onOpen, sarmaShowSidebar, sarmaConvertFormulas };
