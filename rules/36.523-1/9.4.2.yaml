format: 2
id: "9.4.2"
title: NAS integrity protection with AES
revision: 1
source: TS 36.523-1 V18.8.0 9.4.2
like: "9.4.1"
with: {algorithm: 2}
