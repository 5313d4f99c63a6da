import { serveCalls } from '../../functions/background/queue';

serveCalls();
