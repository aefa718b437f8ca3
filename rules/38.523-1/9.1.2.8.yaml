format: 2
id: 38.523-1/9.1.2.8
system: 5gs
title: NAS ciphering with ZUC
subject: "5G: NAS security"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.2.8
like: 38.523-1/9.1.2.6
with: {algorithm: 3}
