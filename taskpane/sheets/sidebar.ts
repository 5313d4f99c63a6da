import { mountPage } from '../ui/mount';
import { sheetsHost } from './host';

mountPage(sheetsHost);
