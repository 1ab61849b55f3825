import { ensureBuilt } from '../../build/ensure.js';

// Worker threads and the command line run from dist/, so it must be of this source however the tests were started.
export default ensureBuilt;
