const wellposed = require('wellposed');

import('./solve.js').then(({ solve }) => console.log(solve(wellposed)));
