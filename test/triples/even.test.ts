import { walkShare } from './share.js';

walkShare(0);
