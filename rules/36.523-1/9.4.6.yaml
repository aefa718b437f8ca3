format: 2
id: "9.4.6"
title: NAS ciphering with ZUC
revision: 1
source: TS 36.523-1 V18.8.0 9.4.6
like: "9.4.3"
with: {algorithm: 3}
