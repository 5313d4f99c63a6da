import { mountPage } from '../ui/mount';
import { excelHost } from './host';

void Office.onReady(() => mountPage(excelHost));
