import { mountPage } from '../../taskpane/ui/mount';
import { sheetsHost } from './pane-host';

mountPage(sheetsHost);
