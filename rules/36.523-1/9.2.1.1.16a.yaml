format: 2
id: "9.2.1.1.16a"
title: Attach rejected with cause 14, EPS services not allowed in this PLMN, on one frequency
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.16a
like: "9.2.1.1.16"
with: {first: A, second: B, other: C}

cells:
  A: 001-02/1
  B: 001-02/2
  C: 002-101/1
