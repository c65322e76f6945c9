// One process, so that the package is packed and installed once. Each file also runs alone.
import './packaging.js';
import './servers.js';
import './chromium.js';
import './playground.js';
