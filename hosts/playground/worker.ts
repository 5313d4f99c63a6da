import { serveCalls } from '../../functions/background/calculator';

serveCalls();
