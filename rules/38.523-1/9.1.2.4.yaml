format: 2
id: 38.523-1/9.1.2.4
system: 5gs
title: NAS integrity protection with AES
subject: "5G: NAS security"
revision: 1
source: TS 38.523-1 V19.0.0 9.1.2.4
like: 38.523-1/9.1.2.3
with: {algorithm: 2}
