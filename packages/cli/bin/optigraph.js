#!/usr/bin/env node
// CommonJS, since Node takes longer to start its loader of ES modules than we take to solve a small model.
require('../dist/launch.cjs');
