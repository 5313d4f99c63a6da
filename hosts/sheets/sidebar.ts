import { mountPage } from '../../taskpane/ui/mount';
import { sheetsHost } from './host';

mountPage(sheetsHost);
