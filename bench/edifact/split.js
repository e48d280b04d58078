// Splits a file with the npm package edifact, doing as little as it allows: the bare parser without a validator,
// a listener that only counts, and the whole file as one string. Feeding it chunks is no faster.
'use strict';

const fs = require('fs');
const { Parser } = require('edifact');

const parser = new Parser();
parser.encoding('UNOC');
let segments = 0;
parser.on('opensegment', () => segments++);
parser.write(fs.readFileSync(process.argv[2], 'latin1'));
parser.end();
console.log(JSON.stringify({ segments }));
