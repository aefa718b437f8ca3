format: 2
id: "9.4.5"
title: NAS integrity protection with ZUC
revision: 1
source: TS 36.523-1 V18.8.0 9.4.5
like: "9.4.1"
with: {algorithm: 3}
