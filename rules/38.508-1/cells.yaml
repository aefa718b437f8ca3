format: 2
id: 5g-cells
kind: shared
system: 5gs
title: The cells of the 5G NAS test cases
revision: 1
source: TS 38.508-1 6.3.2.2, as the cases of TS 38.523-1 describe them
notes:
  - These values only say which cells share a tracking area or a PLMN. A run learns the real ones from the capture.

cells:
  A: 001-01/1
  B: 001-01/2
  E: 002-101/3
  I: 002-101/9
  G: 004-101/7
