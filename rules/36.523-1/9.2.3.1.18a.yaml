format: 2
id: "9.2.3.1.18a"
title: Tracking area update rejected with cause 14, EPS services not allowed in this PLMN, on one frequency
revision: 1
source: TS 36.523-1 V18.8.0 9.2.3.1.18a
like: "9.2.3.1.18"
with: {first: A, second: B, other: C, watch: 90s}

cells:
  A: 001-02/1
  B: 001-02/2
  C: 002-101/1
