// Preloaded into a measured process, to tell its peak memory in kilobytes.
const fs = require('node:fs');

// On Linux maxRSS starts at the parent's, and VmHWM does not.
const peak = () =>
  /VmHWM:\s*(\d+)/.exec(process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '')?.[1] ??
  process.resourceUsage().maxRSS;

if (require('node:worker_threads').isMainThread) process.on('exit', () => fs.writeSync(3, String(peak())));
