import { mountPage } from '../../taskpane/ui/mount';
import { excelHost } from './host';

void Office.onReady(() => mountPage(excelHost));
