format: 2
id: "9.2.1.1.15a"
title: Attach rejected with cause 13, roaming not allowed in this tracking area, on one frequency
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.15a
like: "9.2.1.1.15"
with: {first: B, second: A, watch: 90s, last_watch: 90s}

cells:
  A: 002-101/3
  B: 002-101/1
