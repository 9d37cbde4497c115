#!/usr/bin/env node
// CommonJS, because starting the loader of ES modules is a tenth of a small run.
const { main } = require('./load.cjs').load();

main(process.argv.slice(2)).then((code) => (process.exitCode = code));
