import { walkShare } from './share.js';

walkShare(1);
