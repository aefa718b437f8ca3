format: 2
id: cells
kind: shared
title: The cells of the NAS test cases
revision: 1
source: TS 36.508 6.3.2.2, as TS 36.523-3 v10.1.0 has it in executable form
notes:
  - These values only say which cells share a tracking area or a PLMN. A run learns the real ones from the capture.

cells:
  A: 001-01/1
  B: 001-01/2
  C: 001-01/3
  D: 001-01/4
  M: 001-01/1
  G: 001-02/1
  H: 001-02/2
  I: 002-101/1
  K: 002-101/1
  L: 002-101/2
  E: 002-101/3
  J: 003-101/1
