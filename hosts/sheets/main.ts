/** The Apps Script bundle. The build adds a top-level declaration for each function and endpoint, which forwards to these. */
import { SIDEBAR_ENDPOINTS } from './pane-server';
import { MENU_ENDPOINTS } from './menu';

export { evaluate } from './evaluate';

export const endpoints = { ...MENU_ENDPOINTS, ...SIDEBAR_ENDPOINTS };
