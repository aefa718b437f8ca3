format: 2
id: "9.2.1.1.1b"
title: Attach with a last visited TAI, a TAI list and equivalent PLMNs, on one frequency
revision: 1
source: TS 36.523-1 V18.8.0 9.2.1.1.1b
like: "9.2.1.1.1a"
with: {second: L}
notes:
  - The steps are those of 9.2.1.1.1a with cell L for cell I. Step 28 cannot be played on one frequency.

cells:
  L: 005-102/2

procedures:
  offer-old-plmn:
    steps:
      - {step: 27, action: make cell L a suitable neighbour of cell E}
