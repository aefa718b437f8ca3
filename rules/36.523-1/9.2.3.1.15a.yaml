format: 2
id: "9.2.3.1.15a"
title: Tracking area update rejected with cause 11, PLMN not allowed, on one frequency
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.15a
like: "9.2.3.1.15"
with: {first: A, second: B, other: C, watch: 90s, last_steps: 31-42}

cells:
  A: 001-02/1
  B: 001-02/2
  C: 002-101/1
