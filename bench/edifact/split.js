// Splits a file with the npm package edifact in its fastest way: the bare parser, no validator, and a listener
// that only counts.
'use strict';

const fs = require('fs');
const { Parser } = require('edifact');

const parser = new Parser();
parser.encoding('UNOC');
let segments = 0;
parser.on('opensegment', () => segments++);

const file = fs.openSync(process.argv[2], 'r');
const buffer = Buffer.alloc(64 * 1024);
let kept = 0;
for (let read; (read = fs.readSync(file, buffer, kept, buffer.length - kept, null)) > 0; ) {
  // The parser loses a release character that ends a chunk, so each chunk ends with a segment.
  const filled = kept + read;
  const end = buffer.lastIndexOf("'", filled - 1) + 1;
  parser.write(buffer.latin1Slice(0, end));
  kept = buffer.copy(buffer, 0, end, filled);
}
parser.end();
console.log(JSON.stringify({ segments }));
